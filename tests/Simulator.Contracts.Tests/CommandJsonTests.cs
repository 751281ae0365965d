using System.Text;

namespace Simulator.Contracts.Tests;

public class CommandJsonTests
{
    private static readonly string[] Sound =
    [
        """{"type":"demand.submit","id":"A>B","source":"A","destination":"B","lightpaths":2,"setUp":"2030-01-07T08:00:00Z","tearDown":"2030-01-07T10:00:00.250Z","protection":"shared","tags":{"a":[1,null]},"duplex":true,"maxKm":1.5,"avoid":["C"],"pinned":true,"messageId":"m","at":"2030-01-07T06:00:00Z"}""",
        """{"type":"demand.submit","id":"w","source":"A","destination":"B","duration":"PT1H30M","repeat":{"cron":"0 8 * * *","until":"2030-02-01T00:00:00Z","timeZone":"Europe/Paris"}}""",
        """{"type":"demand.change","id":"x","lightpaths":3}""",
        """{"type":"risk.fail","id":"duct","until":"2030-01-07T08:00:00Z"}""",
        """{"type":"node.repair","id":"A"}""",
        """{"type":"span.add","id":"s","a":"A","b":"B","km":3,"wavelengths":8,"risks":["duct"]}""",
        """{"type":"node.add","id":"N","lat":1,"lon":2,"switch":"fiber"}""",
        """{"type":"maintenance.schedule","id":"m","spans":["s"],"start":"2030-01-07T08:00:00Z","end":"2030-01-07T09:00:00Z"}""",
        """{"type":"clock.set","speed":0}""",
    ];

    /// <summary>What a body is mangled with.</summary>
    private static readonly string[] Fragments =
    [
        "\\ud83d", "\\u0000", "null", "-1e400", "{", "[", "\"", ",", "\"id\":",
        "9999-12-31T23:59:59-14:00", "P99999999999999999999D",
    ];

    public static TheoryData<string> SoundCommands => [.. Sound];

    [Theory]
    [MemberData(nameof(SoundCommands))]
    public void A_command_is_written_as_it_was_read(string json)
    {
        Assert.IsNotType<InvalidCommand>(Read(json));
        Assert.Equal(json, Encoding.UTF8.GetString(CommandJson.Write(Read(json))));
    }

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("""{"type":x}""", "start of a value. That is at byte 9.")]
    [InlineData("[1]", "not a JSON object")]
    [InlineData("""{"id":"x"}""", "type is missing")]
    [InlineData("""{"type":"demand.sumbit"}""", "'demand.submit'")]
    [InlineData("""{"type":"demand.cancel"}""", "id is missing")]
    [InlineData("""{"type":"demand.cancel","id":7}""", "id must be a string")]
    [InlineData("""{"type":"demand.cancel","id":"x","id":"y"}""", "not valid JSON")]
    [InlineData("""{"type":"demand.cancel","id":"\ud800"}""", "not valid JSON")]
    [InlineData("""{"type":"demand.change","id":"x","protecton":"shared"}""", "'protecton' is unknown. The nearest name is 'protection'")]
    [InlineData("""{"type":"demand.change","id":"x","protection":"gold"}""", "none, dedicated or shared")]
    [InlineData("""{"type":"demand.change","id":"x","lightpaths":1.5}""", "lightpaths must be a whole number")]
    [InlineData("""{"type":"demand.change","id":"x","lightpaths":4097}""", "from 1 to 4096")]
    [InlineData("""{"type":"demand.change","id":"x","setUp":"2030-01-07T08:00:00"}""", "setUp must be an instant with an offset")]
    [InlineData("""{"type":"demand.submit","id":"x","source":"A","destination":"B","duration":"P1M"}""", "duration must be")]
    [InlineData("""{"type":"demand.submit","id":"x","source":"A","destination":"B","repeat":{"cron":"* * * * *"}}""",
        "repeat.until is missing")]
    [InlineData("""{"type":"clock.set","speed":1e999}""", "speed is too large")]
    public void A_body_that_is_no_command_is_told_why(string json, string fault) =>
        Assert.Contains(fault, FaultOf(json));

    [Fact]
    public void Size_and_depth_are_limited()
    {
        static string Tagged(string tags) =>
            $$"""{"type":"demand.submit","id":"x","source":"A","destination":"B","tags":{"a":{{tags}}} }""";

        static string Nested(int depth) => new string('[', depth) + new string(']', depth);

        var mebibyte = new string('x', 1 << 20);

        Assert.IsType<SubmitDemand>(Read(Tagged(Nested(30))));
        Assert.Contains("depth", FaultOf(Tagged(Nested(31))));
        Assert.Contains("1 MiB", FaultOf(Tagged($"\"{mebibyte}\"")));
    }

    [Fact]
    public void No_mangled_body_breaks_the_reader_and_what_it_makes_of_one_survives_being_stored()
    {
        var random = new Random(1);
        var stillSound = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var command = CommandJson.Read(Mangle(Sound[random.Next(Sound.Length)], random));
            var stored = CommandJson.Write(command);

            Assert.Equal(stored, CommandJson.Write(CommandJson.Read(stored)));
            if (command is not InvalidCommand)
                stillSound++;
        }
        Assert.InRange(stillSound, 10, 10_000);
    }

    /// <summary>Once or twice, replaces a few bytes, or none, with a fragment or any one byte.</summary>
    private static byte[] Mangle(string json, Random random)
    {
        var body = Encoding.UTF8.GetBytes(json).ToList();
        for (var edits = random.Next(1, 3); edits > 0; edits--)
        {
            var place = random.Next(body.Count);
            var removed = Math.Min(random.Next(3) * random.Next(8), body.Count - place - 1);
            var inserted = random.Next(2) == 0
                ? Encoding.UTF8.GetBytes(Fragments[random.Next(Fragments.Length)])
                : [(byte)random.Next(256)];
            body.RemoveRange(place, removed);
            body.InsertRange(place, inserted);
        }
        return [.. body];
    }

    private static string FaultOf(string json) => Assert.IsType<InvalidCommand>(Read(json)).Fault;

    private static Command Read(string json) => CommandJson.Read(Encoding.UTF8.GetBytes(json));
}

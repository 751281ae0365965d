using System.Globalization;
using System.Text;

namespace Simulator.Formats.Tests;

/// <summary>
/// Damaged files are read or refused, and never anything else. SLDSIM_FUZZ_ROUNDS asks for a longer run.
/// </summary>
public class FuzzTests
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("SLDSIM_FUZZ_ROUNDS") ?? "300", CultureInfo.InvariantCulture);

    private static readonly string[] Troubles =
    [
        "\"", "[", "]", "(", ")", "{", "}", "<", ">", "&#0;", "\\ud800", ",", ";", "\n", "\r", "\0",
        "#", "-", ".", " ", "'", "null", "NaN", "1e999", "-1", "0",
        "99999999999999999999", "9999-12-31T24:00", "0001-01-01", "P99999W", "٣", "😀", new string('x', 300),
    ];

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["json"] = Reading.Bytes(Samples.Json),
        ["gml"] = Reading.Bytes(Samples.Gml),
        ["graphml"] = Reading.Bytes(Samples.GraphMl),
        ["node-link"] = Reading.Bytes(Samples.NodeLink),
        ["gnpy"] = Reading.Bytes(Samples.Gnpy),
        ["net2plan"] = Reading.Bytes(Samples.Net2Plan),
        ["sndlib text"] = Reading.Bytes(Samples.SndlibText),
        ["sndlib xml"] = Reading.Bytes(Samples.SndlibXml),
        ["spans"] = Reading.Bytes(Samples.SpanTable),
        ["distances"] = Reading.Bytes(Samples.Distances),
        ["traffic"] = Reading.Bytes(Samples.Traffic),
        ["edges"] = Reading.Bytes(Samples.Edges),
        ["bare matrix"] = Reading.Bytes("4\n0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n"),
        ["risks"] = Reading.Bytes(Net2PlanRiskTests.Square(
            """<srg id="9" links="10 12" nodes="2 3"><link layerId="0" linkId="14"/></srg>""")),
        ["services"] = Reading.Bytes(
            "route id,Source,Destination,routing: disjoint from,routing: path\nr1,A,B,,A | C\nr2,A,B,r1,"),
        ["plan"] = Reading.Bytes(Samples.Plan),
        ["wide trace"] = Reading.Bytes("""
            time,A>B,B>A (Gbps)
            2030-01-07T08:00:00Z,150000.5,1
            13/01/2030 8:05 pm,"1,5",
            1894892400,7,2

            """),
        ["long trace"] = Reading.Bytes("""
            date;time;from;to;Mbit/s
            7 Jan 2030;08:00;A;B;1.000,5
            7 Jan 2030;08:05;B;A;3

            """),
        ["commands"] = Reading.Bytes("[\n{\"type\":\"plan.optimize\"},\n{\"type\":\"demand.cancel\",\"id\":\"x\"}\n]"),
        ["gzip"] = Reading.Gzip(Reading.Bytes(Samples.SpanTable)),
        ["workbook"] = Xlsx.OfRows(
            ["source", "destination", "start", "duration"],
            ["A", "B", new DateTime(2030, 1, 7), TimeSpan.FromHours(2)]),
        ["demands"] = Reading.Bytes("""
            id,source,destination,lightpaths,gbps,setUp,tearDown,duration,duplex,maxKm,avoid,repeat,timeZone,until,tags
            a,A,B,2,,2030-01-07T08:00:00Z,2030-01-07 10:00+01:00,PT1H,yes,900.5,C;D,,,,"{""k"":1}"
            b,A,B,,400G,,,1h30m,,,,0 8 * * *,Europe/Paris,2030-02-01,text
            """),
    };

    public static TheoryData<string> Formats => [.. Files.Keys];

    [Theory(Timeout = 600_000)]
    [MemberData(nameof(Formats))]
    public void A_damaged_file_is_read_or_refused(string format)
    {
        var random = new Random(1);
        for (var round = 0; round < Rounds; round++)
        {
            TestContext.Current.CancellationToken.ThrowIfCancellationRequested();
            var bytes = Files[format];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                bytes = Damage(bytes, random);

            AssertReadsOrRefuses(file => new Reading().Network(file), bytes, round);
            AssertReadsOrRefuses(file => new Reading().Plan(file), bytes, round);
            AssertReadsOrRefuses(ReadInput, bytes, round);
        }
    }

    /// <summary>Damage to a workbook's bytes seldom gets past its checksums, so here it is done to the cells.</summary>
    [Fact(Timeout = 600_000)]
    public void A_workbook_of_GNPy_with_damaged_cells_is_read_or_refused()
    {
        var random = new Random(1);
        object?[] cells =
            [null, "A", "B", "M", "ILA", "FUSED", -1, 0, .. Troubles.Where(trouble => !trouble.Any(char.IsControl))];
        for (var round = 0; round < Rounds / 3; round++)
        {
            TestContext.Current.CancellationToken.ThrowIfCancellationRequested();
            var sheets = Samples.GnpySheets;
            var row = random.GetItems(sheets.SelectMany(sheet => sheet.Rows).ToArray(), 1)[0];
            row[random.Next(row.Length)] = random.GetItems(cells, 1)[0];

            AssertReadsOrRefuses(file => new Reading().Network(file), Xlsx.Of(sheets), round);
            AssertReadsOrRefuses(ReadInput, Xlsx.Of(sheets), round);
        }
    }

    private static void AssertReadsOrRefuses(Action<byte[]> read, byte[] file, int round)
    {
        var failure = Record.Exception(() => read(file));
        Assert.True(failure is null or InputException, $"Round {round}: {failure}\n{Encoding.UTF8.GetString(file)}");
    }

    private static void ReadInput(byte[] bytes)
    {
        using var input = new Reading().Open(bytes);
        if (input.Kind == InputKind.Commands)
            Assert.All(input.ReadCommands(), line => Assert.DoesNotContain('\n', line.Text));
        else
            DemandFile.Write(input.ReadRows(), Stream.Null);
    }

    private static byte[] Damage(byte[] file, Random random)
    {
        var start = random.Next(file.Length + 1);
        var longest = 1 << random.Next(7);
        var end = Math.Min(file.Length, start + random.Next(longest));
        var separator = Array.FindIndex(file, start, letter => ",;\"< \n"u8.Contains(letter));
        var endOfWord = separator < 0 ? file.Length : separator;
        var trouble = Reading.Bytes(Troubles[random.Next(Troubles.Length)]);
        return random.Next(6) switch
        {
            0 => [.. file[..start], .. file[end..]],
            1 => [.. file[..end], .. file[start..]],
            2 => [.. file[..start], (byte)random.Next(256), .. file[Math.Min(file.Length, start + 1)..]],
            3 => [.. file[..start], .. trouble, .. file[start..]],
            4 => [.. file[..start], .. trouble, .. file[endOfWord..]],
            _ => file[..Math.Max(start, end)],
        };
    }
}

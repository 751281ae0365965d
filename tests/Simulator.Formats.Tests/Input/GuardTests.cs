namespace Simulator.Formats.Tests;

public class GuardTests
{
    private static readonly byte[] Table =
        Reading.Bytes("source,destination\n" + string.Concat(Enumerable.Range(0, 3000).Select(row => $"A,n{row}\n")));

    [Fact]
    public void XML_never_loads_an_outside_entity()
    {
        using var folder = new ScratchFolder();
        var outside = new Uri(folder.Write("outside.txt", "words from outside"));

        var refusal = new Reading().NetworkRefusal($"""
            <!DOCTYPE graphml [<!ENTITY outside SYSTEM "{outside}">]>
            <graphml><graph><node id="A"><data key="label">&outside;</data></node></graph></graphml>
            """);

        Assert.Contains("undeclared entity 'outside'", refusal.Message);
    }

    [Fact]
    public void A_document_type_is_passed_over_unread()
    {
        var network = new Reading().Network("""
            <!DOCTYPE graphml SYSTEM "no-such.dtd"><graphml><graph><node id="A"/></graph></graphml>
            """);

        Assert.Single(network.Nodes);
    }

    [Theory]
    [InlineData("<graphml>", "<a>")]
    [InlineData("graph [", " a [")]
    [InlineData("{\"spans\":", "[")]
    public void Endless_nesting_is_refused(string start, string opening)
    {
        var nested = start + string.Concat(Enumerable.Repeat(opening, 100_000));

        Assert.Contains("64", new Reading().NetworkRefusal(nested).Message);
    }

    [Fact]
    public void An_archive_that_swells_past_the_limit_is_refused()
    {
        var reading = new Reading(new() { MaxUnpackedBytes = 10_000 });
        var workbook = Xlsx.OfRows(["source", "destination"], ["A", "B"], [new string('x', 20_000)]);

        Assert.Contains("--max-unpacked", reading.Refusal(Reading.Gzip(Table)).Message);
        Assert.Contains("--max-unpacked", reading.Refusal(workbook).Message);
    }

    [Fact]
    public void Gzip_that_was_cut_short_anywhere_is_refused()
    {
        var packed = Reading.Gzip(Table);
        var nearTheEnd = Enumerable.Range(packed.Length - 12, 12);
        var throughout = Enumerable.Range(3, packed.Length - 3).Where(length => length % 97 == 3);

        foreach (var length in throughout.Concat(nearTheEnd))
            Assert.Contains("cut short", new Reading().Refusal(packed[..length]).Message);
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_no_other()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("plan.json", "old");

        Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal([path], Directory.GetFiles(folder.Root));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void Writing_through_a_link_keeps_the_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets few users make links.");
        using var folder = new ScratchFolder();
        var link = File.CreateSymbolicLink(folder["latest.json"], folder.Write("plan.json", "old"));

        OutputFile.Write(link.FullName, stream => stream.Write("new"u8));

        Assert.Equal("new", File.ReadAllText(folder["plan.json"]));
        Assert.Equal(folder["plan.json"], new FileInfo(link.FullName).LinkTarget);
    }

    [Fact]
    public void A_value_in_a_message_cannot_steer_the_terminal() =>
        Assert.DoesNotContain('\e', new Reading().Refusal("source,destination,lightpaths\nA,B,\e[2J").Message);
}

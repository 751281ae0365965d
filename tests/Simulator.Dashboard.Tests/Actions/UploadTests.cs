using Simulator.Cli;
using Simulator.Contracts;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public class UploadTests(Browser browser)
{
    private const string Times = "2030-01-07T12:00:00Z,2030-01-07T14:00:00Z\n";

    [Fact]
    public async Task A_file_is_mended_by_its_lines_and_fields_and_its_rows_are_booked_once()
    {
        const string Header = "source,destination,setUp,tearDown\n";
        using var site = await Site.Start();
        await using var tab = await browser.Open(site.Daemon.Url);

        await tab.Press("Upload");
        await tab.Choose(site.Folder.Write("bad.jsonl", "{\"type\":\"plan.optimize\"}\n\n{\"type\":\"span.fail\",\n"));
        await Expect(tab.Dialog).ToContainTextAsync("bad.jsonl, line 3:");
        await tab.Choose(site.Folder.Write("odd.jsonl", """
            {"type":"plan.optimize"}
            {"type":"span.fail","id":"Z"}
            """));
        await Expect(tab.Dialog).ToContainTextAsync("Z, line 2: There is no span 'Z'.");

        await tab.Choose(site.Folder.Write("matrix.csv", ",A,B\nA,0,4\nB,2,0"));
        await Expect(tab.Dialog).ToContainTextAsync("its demands have no times");

        await tab.Choose(site.Folder.Write("local.csv", $"{Header}A,C,03/04/2030 12:00,03/04/2030 14:00\n"));
        await Expect(tab.Field("Order of dates")).ToBeFocusedAsync();
        await Expect(tab.Dialog).ToContainTextAsync("say which with “Order of dates”.");
        await tab.Field("Order of dates").SelectOptionAsync("day-first");
        await tab.Submit(Tab.WhatIf, ("Time zone", "Europe/Paris"));
        await tab.Confirm("Send");
        Assert.Equal("2030-04-03T10:00:00Z", Assert.Single(await site.Events<DemandAccepted>()).SetUp.ToString());

        var table = $"{Header}A,B,{Times}B,C,{Times}";
        await Upload(table, "Accepted (2): d1-2 and d2");
        await site.Daemon.Post("""{"type": "demand.cancel", "id": "d2"}""");
        await Upload(table, "Booked then, and since cancelled or ended (1): d2", "Still booked from then (1): d1-2");
        await Upload($"{Header}C,A,{Times}A,B,{Times}", "Accepted (1): d1-3", "This row was booked before");
        var accepted = await site.Events<DemandAccepted>();
        Assert.Equal(["A>C", "A>B", "B>C", "C>A"], accepted.Select(each => $"{each.Source}>{each.Destination}"));
        tab.AssertNoFault();

        async Task Upload(string content, params string[] foretold)
        {
            await tab.Press("Upload");
            await tab.Choose(site.Folder.Write("table.csv", content));
            foreach (var line in foretold)
                await Expect(tab.Dialog).ToContainTextAsync(line);
            await tab.Confirm("Send");
        }
    }

    [Fact]
    public void Every_flag_that_says_how_to_read_demands_has_a_field()
    {
        var fields = new UploadFields();

        var flags = new InputFlags().ForDemands.Select(flag => flag.Name);
        var lacking = flags.Where(flag => fields.NamedIn($"give {flag}") is null);

        // One is for matrices, which cannot be booked. The other guards the daemon, and is not the sender's to raise.
        Assert.Equal(["--read-as", "--max-unpacked"], lacking);
    }
}

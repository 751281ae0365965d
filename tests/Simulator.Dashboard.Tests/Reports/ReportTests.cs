using Simulator.Formats;

namespace Simulator.Dashboard.Tests;

[Collection(nameof(Browser))]
public sealed class ReportTests(Browser browser) : IDisposable
{
    private const string Header = "id,source,destination,lightpaths,setUp,tearDown";
    private readonly ScratchFolder folder = new();

    public static TheoryData<Objective> Objectives => [.. Enum.GetValues<Objective>()];

    [Theory]
    [InlineData("plan", "The search's progress", "Rejections")]
    [InlineData("replay", "Cost over time", "Rejections and refusals")]
    public async Task A_report_stands_alone_and_shows_names_as_text(string verb, string chart, string list)
    {
        var report = Report(verb, Site.Marked, $"""
            {Header}
            fits,{Site.Markup},B,2,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            {Site.Markup},B,{Site.Markup},3,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            """);
        await using var tab = await browser.Open(new Uri(report).AbsoluteUri);

        await Expect(tab.Page.Locator("h2")).ToHaveTextAsync(
            ["Summary", "Cost", chart, "The network at its peaks", "Load over time", "The busiest spans", list]);
        var cost = tab.Page.Locator(".tile").First;
        await Expect(cost).ToContainTextAsync("2 the same as shortest routes", new() { UseInnerText = true });
        await Expect(tab.Page.Locator(".nodes text").First).ToHaveTextAsync(Site.Markup);
        await Expect(tab.Span($"{Site.Markup}: 2 to B, 0 to {Site.Markup}, of 2")).ToHaveCountAsync(1);
        var rejection = tab.Page.GetByRole(AriaRole.Row, new() { Name = $"{Site.Markup} no-capacity" });
        await Expect(rejection).ToBeVisibleAsync();
        await Expect(tab.Page.Locator("img, script")).ToHaveCountAsync(0);
        await tab.Audit();
        tab.AssertNoFault();
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Every_objective_has_a_report_even_with_no_times(Objective objective)
    {
        const string Demands = "id,source,destination,lightpaths\nx,A,C,3\ny,B,C,1";
        var ring = Given.Network("A-B B-C C-A", wavelengths: 8);

        var page = File.ReadAllText(Report("plan", ring, Demands, "--objective", objective.Name()));

        Assert.Contains($"Cost, in {objective.Name()}", page);
        Assert.Contains("These demands have no times", page);
        Assert.DoesNotContain("NaN", page);
    }

    [Fact]
    public void A_replay_reports_the_peak_of_a_span_that_its_traffic_has_left()
    {
        var page = File.ReadAllText(Report("replay", Given.Network("A-B B-C A-C"), """
            {"type": "demand.submit", "id": "x", "source": "A", "destination": "C",
             "tearDown": "2030-01-07T12:00:00Z", "at": "2030-01-07T08:00:00Z"}
            {"type": "span.fail", "id": "A-C", "at": "2030-01-07T09:00:00Z"}
            """));

        Assert.Contains("A-C: 1 to C", page);
        Assert.Contains("A-B: 1 to B", page);
    }

    public void Dispose() => folder.Dispose();

    private string Report(string verb, Network network, string demands, params string[] options)
    {
        using (var file = File.Create(folder["network.json"]))
            NetworkFile.Write(network, file);
        string[] inputs = [folder["network.json"], folder.Write("demands.csv", demands)];
        Executable.Run([verb, .. inputs, "--report", folder["report.html"], .. options]).Succeed();
        return folder["report.html"];
    }
}

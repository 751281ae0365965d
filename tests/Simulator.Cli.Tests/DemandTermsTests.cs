using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Simulator.Contracts;
using Simulator.Engine;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>Takes each row of the table of terms through every place that must know it.</summary>
public class DemandTermsTests
{
    private static readonly Network Triangle = Given.Network("A-B:10 B-C:10 A-C:10");
    private static readonly Window Morning = new(Given.Time("09:00"), Given.Time("12:00"));

    public static TheoryData<string> Terms => [.. DemandTerms.Table.Select(term => term.Name)];

    [Fact]
    public void The_table_has_a_row_for_each_property_of_the_record()
    {
        var properties = typeof(DemandTerms).GetProperties(BindingFlags.Public | BindingFlags.Instance);
        Assert.Equal(properties.Select(JsonNameOf).Order(), DemandTerms.Table.Select(term => term.Name).Order());
    }

    [Theory]
    [MemberData(nameof(Terms))]
    public void A_command_is_written_as_it_was_read(string term) =>
        AssertStatesOnly(term, CommandJson.Write(Submission(term)));

    [Theory]
    [MemberData(nameof(Terms))]
    public void A_demand_shows_the_term_and_is_compared_by_it(string term)
    {
        var demand = Submission(term).ToDemand(Morning);
        var property = typeof(Demand).GetProperties().FirstOrDefault(each => JsonNameOf(each) == term);

        Assert.Equal(SampleOf(term), JsonSerializer.Serialize(property?.GetValue(demand), MessageJson.Options));
        Assert.Equal(Submission(term).ToDemand(Morning), demand);
        Assert.NotEqual(new Demand("d", "A", "C", 1, Morning), demand);
    }

    [Theory]
    [MemberData(nameof(Terms))]
    public void An_event_states_the_term_and_gives_it_back(string term)
    {
        var demand = Submission(term).ToDemand(Morning) with { Protection = Protection.None };
        var json = EventJson.Write(new DemandAccepted("d").Stating(demand));

        AssertStatesOnly(term, json, each => each.EventName);
        Assert.Equal(demand, ((DemandAccepted)EventJson.Read(json)).ToDemand());
    }

    [Theory]
    [MemberData(nameof(Terms))]
    public void A_demand_table_keeps_the_term_and_feeds_it(string term)
    {
        var demand = Submission(term).ToDemand(Morning);
        var table = new MemoryStream();
        DemandFile.Write([new DemandRow(demand)], table);
        using var file = InputFile.Open(new MemoryStream(table.ToArray()), "demands.csv");
        var row = Assert.Single(file.ReadRows());

        var header = Encoding.UTF8.GetString(table.ToArray()).Split('\n')[0];
        Assert.Equal(
            "id,source,destination,lightpaths,setUp,tearDown,"
                + DemandTerms.Table.Single(each => each.Name == term).Header,
            header);
        Assert.Equal(demand, row.Demand);
        AssertStatesOnly(term, CommandJson.Write(FedCommand.SubmissionOf(row, "d", lead: null)));
    }

    [Theory]
    [MemberData(nameof(Terms))]
    public void The_state_shows_the_term(string term)
    {
        var booking = new Booking(Submission(term).ToDemand(Morning), Number: 1);
        var view = BookingView.Of(Triangle, booking);
        AssertStatesOnly(term, JsonSerializer.SerializeToUtf8Bytes(view, FactJson.Options), each => each.EventName);
    }

    [Theory]
    [MemberData(nameof(Terms))]
    public void A_change_sets_the_term_and_an_empty_list_clears_it(string term)
    {
        var setting = Change(SampleOf(term));
        var clearing = Assert.IsType<ChangeDemand>(CommandJson.Read(CommandJson.Write(Change("[]"))));

        AssertStatesOnly(term, CommandJson.Write(setting));
        Assert.Equal(default, setting.Terms.ChangedBy(clearing.Terms));

        ChangeDemand Change(string value) =>
            Assert.IsType<ChangeDemand>(CommandJson.Read(
                Encoding.UTF8.GetBytes($$"""{"type":"demand.change","id":"d","{{term}}":{{value}}}""")));
    }

    [Fact]
    public void An_empty_list_stays_in_its_command_and_out_of_the_event()
    {
        var command = Submission("avoid", "[]");
        var accepted = new DemandAccepted("d").Stating(command.ToDemand(Morning));

        Assert.Contains("\"avoid\":[]", Encoding.UTF8.GetString(CommandJson.Write(command)));
        Assert.Null(accepted.Avoid);
    }

    private static string JsonNameOf(PropertyInfo property) => JsonNamingPolicy.CamelCase.ConvertName(property.Name);

    /// <summary>A value for a term, as JSON.</summary>
    private static string SampleOf(string term) => DemandTerms.Table.Single(each => each.Name == term) switch
    {
        FlagTerm => "true",
        NumberTerm => "123.5",
        NameTerm => "\"400G\"",
        IdsTerm => """["B","A-B"]""",
        WavelengthsTerm => "[0,2]",
        _ => throw new InvalidOperationException($"{term} is of a new kind, which needs a sample here."),
    };

    private static SubmitDemand Submission(string term, string? value = null)
    {
        value ??= SampleOf(term);
        var json = $$"""{"type":"demand.submit","id":"d","source":"A","destination":"C","{{term}}":{{value}}}""";
        return Assert.IsType<SubmitDemand>(CommandJson.Read(Encoding.UTF8.GetBytes(json)));
    }

    private static void AssertStatesOnly(string term, byte[] json, Func<DemandTerm, string>? fieldOf = null)
    {
        var fields = JsonNode.Parse(json)!;
        foreach (var each in DemandTerms.Table)
        {
            Assert.Equal(
                each.Name == term ? SampleOf(term) : null,
                fields[fieldOf?.Invoke(each) ?? each.Name]?.ToJsonString());
        }
    }
}

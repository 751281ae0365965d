namespace Simulator.Formats.Tests;

/// <summary>Square matrices, and rows that have no header.</summary>
public class MatrixTests
{
    private static readonly string[] Path = ["A-B 12", "B-C 20.5"];

    [Theory]
    [InlineData(Samples.Distances)]
    [InlineData("Distances\r\n;A;B;C\r\nA;-;12;-\r\nB;12;-;20,5\r\nC;-;20,5;-\r\n")]
    [InlineData("from\\to\tA\tB\tC\nA\t\t12\t\nB\t\t\t20.5\nC\t\t\t\n")]
    [InlineData("    A    B    C\nA   0   12  inf\nB  12    0 20.5\nC inf 20.5    0\n")]
    [InlineData("Length (m),A,B,C\nA,0,12000,-1\nb,12000,0,20500\nC,-1,20500,0\n")]
    [InlineData("| km | A | B | C |\n|---|---|---|---|\n| A | 0 | 12 | 0 |\n| B | 12 | 0 | 20.5 |\n| C | 0 | 20.5 | 0 |\n")]
    public void A_matrix_of_lengths_is_read_however_it_is_saved(string text) =>
        Assert.Equal(Path, new Reading().Spans(text));

    [Fact]
    public void One_workbook_can_hold_both_matrices()
    {
        var workbook = Xlsx.Of(
            ("Traffic", [["Lightpaths", "A", "B", "C"], ["A", 0, 2, 0], ["B", 0, 0, 0], ["C", 0, 0, 0]]),
            ("Map", [["km", "A", "B", "C"], ["A", 0, 12, 0], ["B", 12, 0, 20.5], ["C", 0, 20.5, 0]]));

        Assert.Equal(Path, new Reading().Spans(workbook));
        Assert.Equal(
            ("A>B", 2),
            new Reading().Demands(workbook).Select(demand => (demand.Id, demand.Lightpaths)).Single());
    }

    [Theory]
    [InlineData(Samples.Traffic, null)]
    [InlineData("Traffic (Mbit/s),A,B,C,Total\nC,300000,,,300000\nA,5,150000,,150005\nB,,,40000,40000\nTotal,1,2,3,4", null)]
    [InlineData(",A,B,C\nA,0,150G,0\nB,0,0,40G\nC,300G,0,0", null)]
    [InlineData(",A,B,C\nA,0,150,0\nB,0,0,40\nC,300,0,0", "gbps")]
    [InlineData("source,A,B,C\nA,0,2,0\nB,0,0,1\nC,3,0,0", "lightpaths")]
    public void A_matrix_of_traffic_runs_from_rows_to_columns(string text, string? readAs)
    {
        var demands = ReadingAs(readAs).Demands(text);

        Assert.Equal(
            ["A B 2", "B C 1", "C A 3"],
            demands.Select(each => $"{each.Source} {each.Destination} {each.Lightpaths}").Order());
        Assert.All(demands, demand => Assert.Equal(Window.Always, demand.Window));
    }

    [Fact]
    public void Traffic_with_no_unit_is_refused_with_both_readings() =>
        Assert.Matches("lightpaths or a rate.*--read-as gbps", new Reading().Refusal(",A,B\nA,0,4\nB,2,0").Message);

    [Fact]
    public void Endless_traffic_is_not_taken_for_none() =>
        Assert.Contains("line 2, B 'inf'", new Reading().Refusal("Gbit/s,A,B\nA,0,inf\nB,2,0").Message);

    [Theory]
    [InlineData(Samples.Traffic, "a matrix of traffic")]
    [InlineData(",A,B,C\nA,0,1,2\nB,1,0,3\n", "'C': this column has no row")]
    [InlineData(",A,B,C\nA,0,1,2\nB,1,0,3\nD,2,3,0", "'D': no column has this name")]
    [InlineData("4\n4\n1 2 120\n2 3 90\n3 4 150\n1 4 80\n2 4 10\n1 3 x", "lacks the marks")]
    [InlineData("4\n5\n1 2 120\n2 3 90\n3 4 150\n", "line 2, count '5': the rows give 4 nodes and 3 links")]
    [InlineData("0 1 5\n1 0 7\n5 7 0", "--read-as matrix or --read-as edges")]
    [InlineData("here,there\nP,Q\nQ,R", "lacks the marks")]
    [InlineData("route id,Source,Destination,routing: path\n1,P,Q,", "lacks the marks")]
    [InlineData(",A,B,C\nA,0,#REF!,2\nB,1,0,3\nC,2,3,0", "line 2, B '#REF!': this is not a number")]
    [InlineData(",A,B,C\nQ,0,1,2\nB,1,0,3\nC,2,3,0", "line 2, row 'Q': no column has this name")]
    [InlineData("City1,City2\nA,B\nB,C\nC,A", "line 2: this row could be the header or a link")]
    [InlineData("0,1,2\n1,2,5\n2,3,5\n3,0,5", "line 1: this row could number the columns or be a link")]
    [InlineData("A B {'km': 120, 'weight': 1}\nB C {'weight': 1}", "lacks the marks")]
    [InlineData("0 1 2 3\n1 0 4 5\n2 4 0 6", "not 4 of them")]
    public void What_is_no_whole_network_is_refused(string text, string cause) =>
        Assert.Contains(cause, new Reading().NetworkRefusal(text).Message);

    [Theory]
    [InlineData(Samples.Edges)]
    [InlineData("3\r\n3\r\nA\tB\t10\r\nB\tC\t20.5\r\nC\tA\t30\r\n")]
    [InlineData("# source target length_m\nA B 10000\nB C 20500\nC A 30000")]
    [InlineData("#a,b,metres\nA,B,10000\nB,C,20500\nC,A,30000")]
    [InlineData("0,1,2\nA,B,10\nB,C,20.5\nC,A,30")]
    [InlineData("source,target,weight\nA,B,10\nB,C,20.5\nC,A,30")]
    [InlineData("A B {'weight': 1, 'km': 10}\nB C {'km': 20.5, 'weight': 1}\nC A {'km': 30, 'tag': 'a b'}\n")]
    [InlineData("A;B;10\nB;C;20,5\nC;A;30")]
    [InlineData("A  B\t10\nB C   20.5\nC A 30")]
    [InlineData("A B {'weight': 10}\nB C {'weight': 20.5}\nC A {'weight': 30.0}\n")]
    [InlineData("6\nA,B,10\nB,C,20.5\nC,A,30\nB,A,10\nC,B,20.5\nA,C,30")]
    public void A_list_of_links_needs_no_header(string text) =>
        Assert.Equal(["A-B 10", "B-C 20.5", "C-A 30"], new Reading().Spans(text));

    [Theory]
    [InlineData("0 1 5\n1 0 7\n5 7 0", "matrix", "1-2 1", "1-3 5", "2-3 7")]
    [InlineData("0 1 5\n1 0 7\n5 7 0", "edges", "0-1 5", "1-0 7", "5-7 0")]
    [InlineData("4\n0 1 0 0\n1 0 2 0\n0 2 0 3\n0 0 3 0", null, "1-2 1", "2-3 2", "3-4 3")]
    [InlineData("A,B\nB,C\nC,A", null, "A-B 1", "B-C 1", "C-A 1")]
    [InlineData("a,b\nA,B\nB,C", null, "A-B 1", "B-C 1")]
    [InlineData("0,1,2\n0,120,0\n120,0,90\n0,90,0", "matrix", "0-1 120", "1-2 90")]
    [InlineData("0,1,2\n1,2,5\n2,3,5\n3,0,5", "edges", "0-1 2", "1-2 5", "2-3 5", "3-0 5")]
    [InlineData("3 2\n3 1 10\n2 1 20", null, "3-1 10", "2-1 20")]
    [InlineData("3 3\n1 2\n2 3\n3 1", null, "1-2 1", "2-3 1", "3-1 1")]
    [InlineData("4 5\n1 2\n2 3\n3 4\n4 1\n1 3", null, "1-2 1", "2-3 1", "3-4 1", "4-1 1", "1-3 1")]
    [InlineData("3 2\n0 1\n1 2", null, "0-1 1", "1-2 1")]
    [InlineData("3 2\n1 2\n1 3", null, "3-2 1", "1-2 1", "1-3 1")]
    [InlineData("1 2 3\n2 3 4\n3 1 5", null, "1-2 3", "2-3 4", "3-1 5")]
    public void Rows_that_look_like_something_else_are_told_apart(string text, string? readAs, params string[] spans) =>
        Assert.Equal(spans, ReadingAs(readAs).Spans(text));

    [Fact]
    public void An_attribute_behind_a_link_that_is_not_its_length_is_named()
    {
        var reading = new Reading();

        reading.Network("A B {'km': 1, 'srlg': [1, 2]}\nB C {'km': 2}");

        Assert.Contains("ignored attributes of links: 'srlg'", reading.Notes);
    }

    private static Reading ReadingAs(string? name) =>
        new(new ReadOptions { Readings = name is null ? [] : [Names.Parse<ReadAs>(name)!.Value] });
}

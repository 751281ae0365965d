namespace Simulator.Formats;

/// <summary>The columns of demand tables and traces, under their usual headers.</summary>
internal static class Columns
{
    public static ColumnKind Id { get; } = ColumnKind.Text(
        "id demandid demand name demandname identifier requestid request bookingid booking serviceid ref reference "
        + "routeid");

    public static ColumnKind Source { get; } = ColumnKind.Text(
        "source src sourcenode srcnode sourceid sourcesite origin originnode ingress ingressnode "
        + "fromnode from aend nodea sitea a s");

    public static ColumnKind Destination { get; } = ColumnKind.Text(
        "destination dst dest destinationnode dstnode destnode destinationid destinationsite target targetnode "
        + "sink egress egressnode tonode to zend bend nodez nodeb sitez siteb z b d");

    public static ColumnKind Lightpaths { get; } = ColumnKind.Number(
        "lightpaths lightpath lightpathcount numlightpaths numberoflightpaths nooflightpaths nlightpaths "
        + "wavelengths lambdas channels waves count quantity qty n");

    public static ColumnKind Rate { get; } = ColumnKind.Number(
        "* rate bitrate datarate bandwidth bw traffic throughput capacity load volume demandvalue value pathbandwidth",
        Units.Mbps);

    public static ColumnKind SetUp { get; } = ColumnKind.Time(
        "setup setuptime setupat start starttime startdatetime startat startsat starts begin begintime validfrom from");

    public static ColumnKind TearDown { get; } = ColumnKind.Time(
        "teardown teardowntime teardownat end endtime enddatetime endat endsat ends "
        + "stop stoptime finish finishtime validto until to");

    public static ColumnKind SetUpDate { get; } = ColumnKind.Time("setupdate startdate begindate date day");

    public static ColumnKind TearDownDate { get; } = ColumnKind.Time("teardowndate enddate stopdate finishdate");

    public static ColumnKind Duration { get; } =
        ColumnKind.Number("duration holdingtime holdtime holding hours minutes", Units.Seconds);

    public static ColumnKind Protection { get; } =
        ColumnKind.Text("protection protectiontype protectionclass protectionmode protected resilience");

    public static ColumnKind Tags { get; } = ColumnKind.Text("tags");

    public static ColumnKind Repeat { get; } = ColumnKind.Text("repeat cron repeatcron");

    public static ColumnKind TimeZone { get; } = ColumnKind.Text("timezone repeattimezone tz");

    public static ColumnKind Until { get; } = ColumnKind.Time("repeatuntil until");

    /// <summary>When a trace's sample was taken.</summary>
    public static ColumnKind Time { get; } =
        ColumnKind.Time("time timestamp datetime sampletime instant ts t epoch unixtime");

    public static ColumnKind Of(DemandTerm term)
    {
        var spellings = string.Join(' ', [Spelling.Key(term.Header), .. term.OtherHeaders]);
        return term is NumberTerm number
            ? ColumnKind.Number(spellings, number.IsKm ? Units.Km : null)
            : ColumnKind.Text(spellings);
    }
}

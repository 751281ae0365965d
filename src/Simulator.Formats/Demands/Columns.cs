namespace Simulator.Formats;

/// <summary>The columns of demand tables and traces, under their usual headers.</summary>
internal static class Columns
{
    public static Column Id { get; } =
        new("id demandid demand name demandname identifier requestid request bookingid booking serviceid ref reference");

    public static Column Source { get; } =
        new("source src sourcenode srcnode sourceid sourcesite origin originnode ingress ingressnode fromnode from aend nodea sitea a s");

    public static Column Destination { get; } = new(
        "destination dst dest destinationnode dstnode destnode destinationid destinationsite target targetnode sink egress egressnode tonode to "
        + "zend bend nodez nodeb sitez siteb z b d");

    public static Column Lightpaths { get; } = new(
        "lightpaths lightpath lightpathcount numlightpaths numberoflightpaths nooflightpaths nlightpaths "
        + "wavelengths lambdas channels waves count quantity qty n",
        Content.Number);

    public static Column Rate { get; } =
        new("* rate bitrate datarate bandwidth bw traffic throughput capacity load volume demandvalue value", Content.Number, Units.Mbps);

    public static Column SetUp { get; } =
        new("setup setuptime setupat start starttime startdatetime startat startsat starts begin begintime validfrom from", Content.Time);

    public static Column TearDown { get; } =
        new("teardown teardowntime teardownat end endtime enddatetime endat endsat ends stop stoptime finish finishtime validto until to",
            Content.Time);

    public static Column SetUpDate { get; } = new("setupdate startdate begindate date day", Content.Time);

    public static Column TearDownDate { get; } = new("teardowndate enddate stopdate finishdate", Content.Time);

    public static Column Duration { get; } = new("duration holdingtime holdtime holding hours minutes", Content.Number, Units.Seconds);

    public static Column Protection { get; } = new("protection protectiontype protectionclass protectionmode protected resilience");

    public static Column Tags { get; } = new("tags");

    public static Column Repeat { get; } = new("repeat cron repeatcron");

    public static Column TimeZone { get; } = new("timezone repeattimezone tz");

    public static Column Until { get; } = new("repeatuntil until", Content.Time);

    /// <summary>When a trace's sample was taken.</summary>
    public static Column Time { get; } = new("time timestamp datetime sampletime instant ts t epoch unixtime", Content.Time);

    public static Column Of(DemandTerm term)
    {
        var spellings = string.Join(' ', [Typed.Key(term.Name), .. term.OtherHeaders]);
        return term is DistanceTerm ? new(spellings, Content.Number, Units.Km) : new(spellings);
    }
}

namespace Simulator.Daemon;

/// <summary>All that an operator chooses. It is a class, not a record, so that printing it shows no secret.</summary>
internal sealed class DaemonSettings
{
    public const string UsualUrl = "http://127.0.0.1:5280";

    /// <summary>The daemon disposes of it when it stops.</summary>
    public required Store Store { get; init; }

    /// <summary>Seeds an empty store. For any other it must be that seed, or null.</summary>
    public Network? Network { get; init; }

    /// <summary>What release 0.1.0 made of the same file, from which it may have seeded the store.</summary>
    public Lazy<Network?>? NetworkAsOnceRead { get; init; }

    /// <summary>Where these leave the wavelength count or the band size open, the store's holds.</summary>
    public PlanningOptions Options { get; init; } = new();

    /// <summary>Whether the operator named the conversion. If not, the store's holds.</summary>
    public bool ChoseConversion { get; init; }

    /// <summary>Null unless the operator named what one lightpath asks for. Then the store's holds.</summary>
    public double? LightpathGbps { get; init; }

    public Plan? ServedPlan { get; init; }

    public ClockSetting Clock { get; init; } = ClockSetting.Wall;

    /// <summary>Where a simulated clock starts in an empty store. Now, unless said.</summary>
    public Instant? Start { get; init; }

    /// <summary>Null for a bus within the process.</summary>
    public BrokerAddress? Broker { get; init; }

    public BusNames Names { get; init; } = BusNames.Usual;

    public IReadOnlyList<string> Urls { get; init; } = [UsualUrl];

    /// <summary>That of an operator with no name.</summary>
    public string? Token { get; init; }

    /// <summary>The path of a <see cref="TokenFile"/>.</summary>
    public string? TokensPath { get; init; }

    /// <summary>Whether a caller needs a token. If not, everyone is an operator.</summary>
    public bool IsGuarded => Token is not null || TokensPath is not null;

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>A request or a commit that takes longer than this is a trouble.</summary>
    public TimeSpan LongestQuietWait { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>A snapshot is saved once this many facts have followed the last.</summary>
    public int FactsPerSnapshot { get; init; } = 20_000;
}

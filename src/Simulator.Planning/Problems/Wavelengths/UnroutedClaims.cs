namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// What is known of a demand's claims before it has a route, for bounds and for searches that find routes.
/// </summary>
internal static class UnroutedClaims
{
    extension(Claim)
    {
        /// <summary>No claim of the demand is narrower, whatever its route.</summary>
        public static int LeastWidth(Demand demand) => demand.Lightpaths;
    }
}

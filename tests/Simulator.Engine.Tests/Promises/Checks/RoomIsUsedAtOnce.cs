namespace Simulator.Engine.Tests;

/// <summary>Promise 6: what is interrupted or unprotected is served as soon as it has room.</summary>
internal sealed class RoomIsUsedAtOnce : Promise
{
    public override void AtRest(CheckedRun run)
    {
        foreach (var booking in run.Stream.Bookings.Values)
        {
            var rest = booking.Rest(run.Stream.Now);
            if (booking.Working is null)
            {
                var hasRoom = run.Room.Exists(rest) || run.Room.Exists(rest with { Protection = Protection.None });
                Assert.False(hasRoom, $"{booking.Id} is interrupted, and has room.");
            }
            else if (booking.IsUnprotected)
            {
                var working = run.Stream.HoldingsOf(booking).Single().Route;
                Assert.False(
                    run.Room.ExistsForBackup(booking.RestOnRoute(run.Stream.Now), working),
                    $"{booking.Id} has room for the backup that it lacks.");
            }
        }
    }
}

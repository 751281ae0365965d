namespace Simulator.EndToEnd.Tests;

internal static class BrokerUsers
{
    /// <summary>Returns the broker's address for that user. The last three are regular expressions of names.</summary>
    public static string NewUser(this PrivateRabbit rabbit, string user, string configure, string write, string read)
    {
        var url = rabbit.Start();
        rabbit.Control("add_user", user, PrivateRabbit.Password);
        rabbit.Control("set_permissions", user, configure, write, read);
        return url.Replace("sldsim:", $"{user}:");
    }
}

namespace Simulator.Daemon.Tests;

public sealed class BrokerAddressTests
{
    [Theory]
    [InlineData("amqp://user:hunter2/x@localhost")]
    [InlineData("amqp://user:12/hunter2@localhost")]
    [InlineData("http://user:hunter2@localhost")]
    [InlineData("amqp://user:hunter2@one,,two")]
    [InlineData("amqp://user:hunter2@one,amqp://user:hunter2@two")]
    public void A_bad_broker_address_is_refused_without_its_password(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<SettingsException>(() => BrokerAddress.Parse(url)).Message);

    [Fact]
    public void A_broker_address_is_decoded_and_prints_without_its_password()
    {
        var address = BrokerAddress.Parse("amqps://us%40er:p%3Aw:d@localhost/%2F");
        var settings = address.ToSettings();
        Assert.Equal(("us@er", "p:w:d"), (settings.Username, settings.Password));
        Assert.Equal(("/", 5671, true), (settings.VirtualHost, settings.Port, settings.Ssl));
        Assert.Equal("amqps://localhost:5671/%2F", address.ToString());
    }

    [Fact]
    public void The_hosts_of_a_cluster_share_the_rest_of_the_address()
    {
        var address = BrokerAddress.Parse("amqp://user:a,b@one,[::1]:5673/optics");

        var hosts = address.Hosts.Select(host => host.ToSettings()).ToList();

        Assert.Equal([("one", 5672), ("::1", 5673)], hosts.Select(host => (host.Host, host.Port)));
        Assert.All(hosts, host => Assert.Equal(("a,b", "optics"), (host.Password, host.VirtualHost)));
        Assert.Equal("amqp://one:5672,[::1]:5673/optics", address.ToString());
    }
}

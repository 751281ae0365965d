namespace Simulator.Storage.Tests;

/// <summary>The server's certificate names <c>localhost</c> alone.</summary>
public sealed class PostgresUrlTests(PrivatePostgres server) : IClassFixture<PrivatePostgres>
{
    [Theory]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=require", true)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=require&sslrootcert={ours}", true)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=require&sslrootcert={theirs}", false)]
    [InlineData("127.0.0.1:{port}/postgres?ssl=true&sslrootcert={theirs}", false)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=prefer&sslrootcert={theirs}", true)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=disable&sslrootcert={theirs}", true)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=verify-ca&sslrootcert={ours}", true)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=verify-ca&sslrootcert={theirs}", false)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=verify-full&sslrootcert={ours}", false)]
    [InlineData("localhost:{port}/postgres?sslmode=verify-full&sslrootcert={ours}", true)]
    [InlineData("localhost:{port}/postgres?sslmode=verify-full&sslrootcert={ours}&hostaddr=127.0.0.1", true)]
    [InlineData("other.invalid:{port}/postgres?sslmode=verify-full&sslrootcert={ours}&hostaddr=127.0.0.1", false)]
    [InlineData("localhost:{port}/postgres?sslmode=verify-full&sslrootcert=system", false)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=require&channel_binding=require&ssl_min_protocol_version=TLSv1.3", true)]
    [InlineData("127.0.0.1:{port}/postgres?sslmode=disable&channel_binding=require", false)]
    [InlineData("127.0.0.1:{closed},127.0.0.1:{port}/postgres?target_session_attrs=read-write", true)]
    [InlineData("/?host=127.0.0.1,127.0.0.1&port={closed},{port}&dbname=postgres", true)]
    [InlineData("127.0.0.1:{port}/postgres?target_session_attrs=primary", true)]
    [InlineData("127.0.0.1:{port}/postgres?target_session_attrs=prefer-standby", true)]
    [InlineData("127.0.0.1:{port}/postgres?target_session_attrs=standby", false)]
    [InlineData("127.0.0.1:{port}/postgres?keepalives=1&keepalives_idle=30&keepalives_interval=5&keepalives_count=3", true)]
    [InlineData("127.0.0.1:{port}/postgres?connect_timeout=10&tcp_user_timeout=9000&gssencmode=disable", true)]
    [InlineData("127.0.0.1:{port}/postgres?client_encoding=utf8&fallback_application_name=x&sslsni=1", true)]
    public void A_url_connects_exactly_if_it_does_for_libpq(string rest, bool connects)
    {
        var url = Url(rest);
        using var store = Store.At(url);

        var failure = Record.Exception(store.ReadHeader);

        Assert.Equal(connects, Child.Run(Programs.Postgres("psql"), "-X", url, "-c", "SELECT 1").ExitCode == 0);
        Assert.True(connects ? failure is null : failure is StoreException, $"{failure}");
    }

    [Fact]
    public void The_name_and_the_options_reach_the_server()
    {
        using var store = Store.At(Url("127.0.0.1:{port}/postgres?application_name=east&options=-c%20work_mem%3D7MB"));
        using var connection = store.OpenForWriting();
        Assert.Equal("east", connection.One<string>("SHOW application_name"));
        Assert.Equal("7MB", connection.One<string>("SHOW work_mem"));
    }

    [Theory]
    [InlineData("scram-sha-256", true)]
    [InlineData("md5,password", false)]
    public void The_server_must_ask_for_a_kind_of_login_that_the_url_allows(string kinds, bool connects)
    {
        using var store = Store.At(Url("127.0.0.1:{port}/postgres?require_auth=" + kinds));
        var failure = Record.Exception(store.ReadHeader);
        Assert.True(connects ? failure is null : failure is StoreException, $"{failure}");
    }

    [Fact]
    public void The_environment_gives_the_mode_and_the_root_that_the_url_leaves_out()
    {
        var url = Url("127.0.0.1:{port}/postgres");
        var variables = new Dictionary<string, string>
        {
            ["PGSSLMODE"] = "require",
            ["PGSSLROOTCERT"] = server.OtherAuthority,
        };
        using var store = new PostgresStore(new PostgresSettings(url, variables.GetValueOrDefault));

        Assert.Contains("the server's certificate", Assert.Throws<StoreUnavailableException>(store.ReadHeader).Message);
    }

    [Fact]
    public void When_no_host_will_do_each_is_named_with_its_cause()
    {
        using var store = Store.At(Url("127.0.0.1:{closed},127.0.0.1:{port}/nowhere"));

        var outage = Assert.Throws<StoreUnavailableException>(store.TryLease);

        Assert.Contains($"refused; at 127.0.0.1:{server.Port}, database \"nowhere\" does not exist", outage.Message);
    }

    [Theory]
    [InlineData("postgres://u:p@[::1]:6432,[::1]/db", "postgres://[::1]:6432,[::1]:5432/db")]
    [InlineData("postgresql://%2Frun%2Fpostgresql/a%20b", "postgres:///run/postgresql:5432/a b")]
    [InlineData("postgres://one/db?port=6432&host=two,three", "postgres://two:6432,three:6432/db")]
    [InlineData("postgres://one/db?Host=two:1,three:2&Command%20Timeout=9", "postgres://two:1,three:2/db")]
    public void Hosts_and_ports_are_read_from_either_part_of_the_url(string url, string name)
    {
        using var store = Store.At(url);
        Assert.Equal(name, store.Name);
    }

    [Theory]
    [InlineData("sslmode=require&sslrootcert=/nowhere/root.crt", "/nowhere/root.crt, and there is no such file")]
    [InlineData("sslmode=require&sslrootcert=system", "needs sslmode=verify-full")]
    [InlineData("sslmode=3", "'sslmode'")]
    [InlineData("sslcrl=revoked.pem", "'sslcrl'")]
    [InlineData("sslnegotiation=direct", "needs sslmode=require")]
    [InlineData("target_session_attrs=best", "'target_session_attrs'")]
    [InlineData("connect_timeout=99999999999", "'connect_timeout'")]
    [InlineData("host=one,two,three&port=1,2", "differ in length")]
    [InlineData("port=70000", "must read postgres://")]
    public void An_option_that_cannot_be_honoured_is_refused_with_the_cause(string query, string cause)
    {
        var refusal = Assert.Throws<StoreRefusedException>(() => Store.At($"postgres://u:p@127.0.0.1/db?{query}"));
        Assert.Contains(cause, refusal.Message);
    }

    private string Url(string rest)
    {
        server.StartWithTls();
        return $"postgres://sldsim:{PrivatePostgres.Password}@{rest}"
            .Replace("{port}", $"{server.Port}")
            .Replace("{closed}", $"{Loopback.FreePort()}")
            .Replace("{ours}", server.Authority)
            .Replace("{theirs}", server.OtherAuthority);
    }
}

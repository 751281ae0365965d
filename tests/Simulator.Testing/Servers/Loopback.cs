using System.Net;
using System.Net.Sockets;

namespace Simulator.Testing;

public static class Loopback
{
    // Below the ports that the system hands to outgoing connections, so that none takes a server's port while it
    // restarts.
    private const int First = 20_000;
    private const int Count = 12_000;
    private static int turn = Random.Shared.Next(Count);

    /// <summary>A port that is free now, and that this process has not been given before.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = First + Interlocked.Increment(ref turn) % Count;
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // Someone else has it.
            }
        }
    }

    public static bool IsListening(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}

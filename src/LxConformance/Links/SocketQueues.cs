using System.Globalization;
using LxConformance.Foundation;

namespace LxConformance.Links;

/// <summary>Linux's table of TCP sockets, which shows what the other end of a loopback connection has not read yet.</summary>
internal static class SocketQueues
{
    private const string Established = "01";

    private static readonly string[] Tables = ["/proc/net/tcp", "/proc/net/tcp6"];

    /// <summary>The bytes sent from this port that wait in its client's socket. Always 0 on other systems.</summary>
    public static long Unread(int serverPort)
    {
        var port = $":{serverPort:X4}";
        try
        {
            // The columns are a number, the local address, the remote one, the state, and the two queues.
            return Tables.Where(File.Exists).SelectMany(File.ReadLines)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(socket => socket is [_, _, var remote, Established, _, ..] && remote.EndsWith(port, StringComparison.Ordinal))
                .Sum(socket => long.Parse(socket[4].Split(':')[1], NumberStyles.HexNumber, CultureInfo.InvariantCulture));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return 0;
        }
    }
}

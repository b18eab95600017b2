using LxConformance.Emulation.Live;
using LxConformance.Foundation;

namespace LxConformance.Cli.Emulation;

/// <summary>Says on standard error when a host comes or goes, the mode changes, or a command arrives.</summary>
internal sealed class StatusLog(IReadOnlyList<LiveDevice> devices)
{
    private readonly LiveStatus?[] last = new LiveStatus?[devices.Count];

    public void ReportChanges()
    {
        foreach (var (index, device) in devices.Index())
        {
            var now = device.Status;
            foreach (var change in Changes(last[index] ?? now with { HostIsThere = false }, now))
            {
                Console.Error.WriteLine(Printable.Escape($"{now.Time.TotalSeconds,8:0.0} s  {device.Address}: {change}"));
            }

            last[index] = now;
        }
    }

    private static IEnumerable<string> Changes(LiveStatus before, LiveStatus now)
    {
        if (now.HostIsThere != before.HostIsThere)
        {
            yield return now.HostIsThere ? "sending" : "no host";
        }

        if (now.Firmware.Mode != before.Firmware.Mode)
        {
            yield return now.Firmware.Mode;
        }

        if (now.Firmware.Commands != before.Firmware.Commands)
        {
            yield return $"command {now.Firmware.Commands} received; the heart sound is {(now.Firmware.HeartSound == true ? "on" : "off")}";
        }
    }
}

using System.Diagnostics;

namespace LxConformance.Tests.Links;

/// <summary>Two serial ports joined by socat, as com0com joins two on Windows.</summary>
internal sealed class SocatPair : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Process socat;

    public SocatPair()
    {
        socat = Process.Start("socat", [$"pty,raw,echo=0,link={DeviceEnd}", $"pty,raw,echo=0,link={HostEnd}"]);
        Eventually.True(() => File.Exists(DeviceEnd) && File.Exists(HostEnd));
    }

    public string DeviceEnd => folder["device"];

    public string HostEnd => folder["host"];

    public void Unplug()
    {
        socat.Kill();
        socat.WaitForExit();
    }

    public void Dispose()
    {
        Unplug();
        socat.Dispose();
        folder.Dispose();
    }
}

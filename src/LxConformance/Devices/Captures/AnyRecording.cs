using LxConformance.Foundation;
using LxConformance.Protocol;
using LxConformance.Protocol.Captures;
using LxConformance.Recordings;
using LxConformance.Recordings.Import;

namespace LxConformance.Devices.Captures;

/// <summary>Opens a device capture, raw or dumped, or a recording in any format, as a recording.</summary>
internal static class AnyRecording
{
    private const int BytesExamined = 1 << 16;

    /// <param name="path">A file, or "-" for standard input.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="device">Says that the file is a capture, and of which device.</param>
    public static Recording Open(string path, ReadOptions? options = null, DeviceModel? device = null)
    {
        using var file = InputFile.Open(path);
        using var peeked = new PeekedStream(file, BytesExamined);
        if (device is null && !Capture.Recognises(peeked.Head))
        {
            // Given the file itself, the reader can tell how far it has come.
            return RecordingFile.Open(file.CanSeek && file.Seek(0, SeekOrigin.Begin) == 0 ? file : peeked, path, options);
        }

        var bytes = Capture.Open(peeked, path);
        var model = device ?? StreamIdentifier.Identify(ref bytes, path);
        using (bytes)
        {
            return CaptureRecorder.Read(bytes, path, model, options ?? new());
        }
    }
}

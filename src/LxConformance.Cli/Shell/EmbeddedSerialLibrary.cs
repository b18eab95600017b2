using System.IO.Ports;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LxConformance.Foundation;

namespace LxConformance.Cli.Shell;

/// <summary>
/// System.IO.Ports ships its Unix half only as a shared library, which native AOT cannot link in.
/// To stay one file, that build carries it as a resource and unpacks it when a port is first opened.
/// </summary>
internal static class EmbeddedSerialLibrary
{
    private const string Name = "libSystem.IO.Ports.Native";

    private static readonly Lazy<nint> Handle = new(Load);

    public static void Offer()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            NativeLibrary.SetDllImportResolver(typeof(SerialPort).Assembly, (name, _, _) => name == Name ? Handle.Value : 0);
        }
    }

    private static nint Load()
    {
        using var library = typeof(EmbeddedSerialLibrary).Assembly.GetManifestResourceStream(Name);
        if (library is null)
        {
            return 0;
        }

        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("lxconf-");
            var path = Path.Combine(folder.FullName, Name);
            using (var file = File.Create(path))
            {
                library.CopyTo(file);
            }

            return NativeLibrary.Load(path);
        }
        catch (Exception error) when (FileErrors.IsFileError(error) || error is DllNotFoundException)
        {
            throw new InvalidInputException(
                $"cannot unpack the serial port library into '{Printable.Escape(Path.GetTempPath())}'; "
                + "set TMPDIR to a folder that you may write to and run programs from",
                error);
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }
}

using System.Collections.Concurrent;
using System.Text;

namespace LxConformance.Foundation;

/// <summary>A file that is written whole or not at all: until <see cref="Commit"/>, the old one stays as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    private readonly string destination;
    private readonly string? temporary;

    private OutputFile(string destination, string? temporary, Stream stream)
    {
        this.destination = destination;
        this.temporary = temporary;
        Stream = stream;
    }

    /// <summary>The last file that was begun and given up. A closed pipe is a quiet end only when there is none.</summary>
    public static string? LastDiscarded { get; private set; }

    public Stream Stream { get; }

    /// <summary>Starts a file, or standard output for "-", refusing to replace one of <paramref name="inputs"/>.</summary>
    public static OutputFile Create(string path, params IEnumerable<string> inputs)
    {
        if (path == InputFile.StandardStream)
        {
            return new(path, null, StandardOutput.Open());
        }

        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InvalidInputException($"cannot write '{Printable.Escape(path)}': name a file, not a folder");
        }

        RequireDistinct(path, inputs);
        try
        {
            return OpenSpecial(path) is { } special ? new(path, null, special) : Stage(RealPath.Of(path));
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            throw FileErrors.Cannot("write", path, error);
        }
    }

    /// <summary>
    /// Refuses an output that is one of <paramref name="inputs"/> under any name, which is worth knowing before a long job.
    /// </summary>
    public static void RequireDistinct(string path, params IEnumerable<string> inputs) => Naming(path, () =>
    {
        static bool IsFile(string name) => name is not ("" or InputFile.StandardStream);
        if (IsFile(path) && inputs.Where(IsFile).Select(RealPath.Of).Contains(RealPath.Of(path), RealPath.Comparer))
        {
            throw new InvalidInputException($"'{Printable.Escape(path)}' is also the input; choose another output file");
        }
    });

    /// <summary>Finds out early whether a result can be saved. A pipe is not tried, since its reader would see an end.</summary>
    public static void RequireWritable(string path)
    {
        if (path != InputFile.StandardStream && (!File.Exists(path) || InputFile.HoldsBytes(path)))
        {
            var discardedBefore = LastDiscarded;
            Create(path).Dispose();
            LastDiscarded = discardedBefore;
        }
    }

    public static void Write(string path, Action<Stream> write, params IEnumerable<string> inputs) =>
        WriteAll([(path, write)], inputs);

    /// <summary>Writes files that belong together, in order. None replaces an old one until all have been written.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files, params IEnumerable<string> inputs)
    {
        var staged = new List<(string Path, OutputFile File)>();
        try
        {
            foreach (var (path, write) in files)
            {
                var file = Create(path, inputs);
                staged.Add((path, file));
                Naming(path, () =>
                {
                    write(file.Stream);
                    file.Stream.Dispose();
                });
            }

            staged.ForEach(output => Naming(output.Path, output.File.Commit));
        }
        finally
        {
            staged.ForEach(output => output.File.Dispose());
        }
    }

    public static void WriteText(string path, string text, params IEnumerable<string> inputs) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), inputs);

    /// <summary>Removes every half-written file, for a process that must end before its writers do.</summary>
    public static void DiscardUnfinished()
    {
        foreach (var path in Unfinished.Keys)
        {
            File.Delete(path);
        }
    }

    public void Commit()
    {
        Stream.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, destination, overwrite: true);
            Unfinished.TryRemove(temporary, out _);
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // The file is being discarded, so bytes that could not be flushed do not matter.
        }

        if (temporary is not null && Unfinished.TryRemove(temporary, out _))
        {
            LastDiscarded = destination;
            File.Delete(temporary);
        }
    }

    private static void Naming(string path, Action act)
    {
        try
        {
            act();
        }
        catch (Exception error) when (FileErrors.IsFileError(error) && !StandardOutput.IsClosedPipe(error))
        {
            throw FileErrors.Cannot("write", path, error);
        }
    }

    // A device or a named pipe must be written in place, since renaming would replace it with a plain file.
    private static FileStream? OpenSpecial(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        if (!stream.CanSeek || (stream.Length == 0 && Path.GetDirectoryName(RealPath.Of(path)) == "/dev"))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private static OutputFile Stage(string destination)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(destination)!).FullName;
        var temporary = Path.Combine(folder, $".lxconf-{Path.GetRandomFileName()}.part");
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        Unfinished[temporary] = true;
        if (!OperatingSystem.IsWindows() && File.Exists(destination))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(destination));
        }

        return new(destination, temporary, stream);
    }
}

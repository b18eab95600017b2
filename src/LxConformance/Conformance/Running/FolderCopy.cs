using LxConformance.Foundation;

namespace LxConformance.Conformance.Running;

/// <summary>
/// A private copy of a program's folder, in which it may open COM3 and write its files without meeting another job or a user's
/// data. Small files are copied. What is too large for that is linked, except for data, which a logger might overwrite.
/// </summary>
internal sealed class FolderCopy
{
    private const int MostEntries = 2000;
    private const long MostBytes = 32 << 20;
    private const long LargestFile = 4 << 20;

    // For a command such as "python3 ../../tools/logger.py".
    private const int ParentsLinked = 2;

    private static readonly string[] DataExtensions = [".csv", ".tsv", ".txt", ".log", ".json", ".jsonl", ".dat"];

    private readonly string original;
    private readonly Dictionary<string, (long Length, DateTime Written)> copied = [];
    private int entriesLeft = MostEntries;
    private long bytesLeft = MostBytes;

    /// <param name="original">The program's folder.</param>
    /// <param name="root">An empty folder to hold the copy.</param>
    /// <param name="writtenIn">The names of the folders down to the program's output file, which are never links.</param>
    public FolderCopy(string original, string root, IReadOnlyList<string> writtenIn)
    {
        this.original = original;
        Path = LinkParents(new(original), root, ParentsLinked);
        CopyBreadthFirst(writtenIn);
    }

    public string Path { get; }

    /// <summary>The folders of the copy that are no links.</summary>
    public List<string> Folders { get; } = [];

    /// <summary>The command as it runs in the copy. A path into the original folder leads into the copy.</summary>
    public DecoderCommand Adapt(DecoderCommand command) => command with
    {
        Folder = Path,
        Words = [.. command.Words.Select(word => IsInOriginal(word) ? Path + word[original.Length..] : word)],
    };

    /// <summary>What has been added to files since the copy was made, by their paths within it.</summary>
    public Dictionary<string, byte[]> Additions(int mostBytes)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint | FileAttributes.Hidden,
        };
        var written = new DirectoryInfo(Path).EnumerateFiles("*", options)
            .Where(file => file.Length <= mostBytes && copied.GetValueOrDefault(file.FullName) != (file.Length, file.LastWriteTimeUtc));
        return written.ToDictionary(file => System.IO.Path.GetRelativePath(Path, file.FullName), file => AddedTo(file, mostBytes));
    }

    private static string LinkParents(DirectoryInfo folder, string root, int levels)
    {
        if (levels == 0 || folder.Parent is not { } parent)
        {
            return root;
        }

        var above = LinkParents(parent, root, levels - 1);
        foreach (var entry in EntriesOf(parent).Where(entry => entry.Name != folder.Name).Take(MostEntries))
        {
            File.CreateSymbolicLink(System.IO.Path.Combine(above, entry.Name), entry.FullName);
        }

        return Directory.CreateDirectory(System.IO.Path.Combine(above, folder.Name)).FullName;
    }

    private static FileSystemInfo[] EntriesOf(DirectoryInfo folder) =>
        folder.GetFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 });

    // What is nearest to the program is the most likely to be written, so it gets the budget first.
    private void CopyBreadthFirst(IReadOnlyList<string> writtenIn)
    {
        var waiting = new Queue<(DirectoryInfo From, string To, int Depth, bool IsWrittenIn)>([(new(original), Path, 0, true)]);
        while (waiting.TryDequeue(out var folder))
        {
            Folders.Add(folder.To);
            foreach (var entry in EntriesOf(folder.From))
            {
                var to = System.IO.Path.Combine(folder.To, entry.Name);
                var isWrittenIn = folder.IsWrittenIn && writtenIn.ElementAtOrDefault(folder.Depth) == entry.Name;
                entriesLeft--;
                if (entry is DirectoryInfo inner && (isWrittenIn || IsWorthCopying(inner)))
                {
                    waiting.Enqueue((inner, Directory.CreateDirectory(to).FullName, folder.Depth + 1, isWrittenIn));
                }
                else
                {
                    CopyOrLink(entry, to);
                }
            }
        }
    }

    private bool IsInOriginal(string word) => word.StartsWith(original + System.IO.Path.DirectorySeparatorChar, StringComparison.Ordinal);

    // Tools' own folders are large, and no logger writes into them. A copy of the copies would never end.
    private bool IsWorthCopying(DirectoryInfo folder) => entriesLeft > 0 && folder.LinkTarget is null
        && folder.Name is not (['.', ..] or "node_modules") && !folder.Name.StartsWith(Workspaces.Prefix, StringComparison.Ordinal)
        && !File.Exists(System.IO.Path.Combine(folder.FullName, "pyvenv.cfg"));

    private void CopyOrLink(FileSystemInfo entry, string to)
    {
        var isData = DataExtensions.Contains(entry.Extension, StringComparer.OrdinalIgnoreCase);
        if (entry is FileInfo { LinkTarget: null, Length: <= LargestFile } file && entriesLeft > 0
            && file.Length <= bytesLeft && TryCopy(file, to))
        {
            bytesLeft -= file.Length;
        }
        else if (!isData)
        {
            File.CreateSymbolicLink(to, entry.FullName);
        }
    }

    private bool TryCopy(FileInfo file, string to)
    {
        try
        {
            // A named pipe has no length either, and copying one would wait for ever.
            if (file.Length == 0)
            {
                File.WriteAllBytes(to, []);
            }
            else
            {
                file.CopyTo(to);
            }

            copied[to] = (file.Length, File.GetLastWriteTimeUtc(to));
            return true;
        }
        catch (Exception error) when (error is UnauthorizedAccessException or FileNotFoundException)
        {
            return false;
        }
    }

    private byte[] AddedTo(FileInfo file, int mostBytes)
    {
        var now = InputFile.ReadAll(file.FullName, mostBytes);
        var before = copied.ContainsKey(file.FullName) ? File.ReadAllBytes(original + file.FullName[Path.Length..]) : [];
        return now.AsSpan().StartsWith(before) && now.Length > before.Length ? now[before.Length..] : now;
    }
}

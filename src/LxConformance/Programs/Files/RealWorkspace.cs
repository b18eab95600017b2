using LxConformance.Links;

namespace LxConformance.Programs.Files;

/// <summary>The user's own folder. lxconf changes no file in it, and tells what the program wrote by what has changed.</summary>
/// <param name="paths">The program's places.</param>
/// <param name="overwrites">The program is known to write its output file anew each time, even if it then starts as before.</param>
internal sealed class RealWorkspace(ProgramPaths paths, bool overwrites) : Workspace, IDisposable
{
    private readonly Dictionary<string, (FileStamp? Stamp, FileEnd? End)> atStart = [];
    private (string Path, string Terminal)? portLink;

    public override string Folder => paths.Folder;

    public override void Begin(FilePattern? output, bool isExplored)
    {
        foreach (var path in output?.Matches() ?? (isExplored ? Nearby() : []))
        {
            atStart[path] = (FileStamp.Of(path), FileEnd.Of(path));
        }
    }

    public override void LinkPort(string name, PseudoTerminal terminal)
    {
        var link = Path.Combine(Folder, name);
        TerminalAlias.Create(link, terminal.Path);
        portLink = (link, terminal.Path);
    }

    public override List<WrittenFile> Written(FilePattern pattern) => Changed(pattern.Matches());

    public override List<WrittenFile> AllWritten() => Changed(Nearby());

    public void Dispose()
    {
        if (portLink is var (path, terminal))
        {
            TerminalAlias.Remove(path, terminal);
        }
    }

    private List<string> Nearby() =>
        [.. FolderWalk.Survey(Folder).Where(entry => entry is FileInfo && !FolderWalk.IsLink(entry)).Select(file => file.FullName)];

    private List<WrittenFile> Changed(List<string> found) =>
    [
        .. from path in found
           let before = atStart.GetValueOrDefault(path)
           where FileStamp.Of(path) is { } now && now != before.Stamp
           select new WrittenFile(path, path, overwrites ? null : before.End),
    ];
}

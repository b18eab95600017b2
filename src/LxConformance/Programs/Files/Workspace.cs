using LxConformance.Links;

namespace LxConformance.Programs.Files;

/// <summary>The files that one start of a program sees, and the place where what it writes can be found.</summary>
internal abstract class Workspace
{
    /// <summary>Its working folder, as it sees it.</summary>
    public abstract string Folder { get; }

    /// <summary>What is to be added to its environment.</summary>
    public virtual IEnumerable<KeyValuePair<string, string>> Variables => [];

    /// <summary>The only folders in which it may write; null for no such limit.</summary>
    public virtual IEnumerable<string>? WritableFolders => null;

    /// <summary>A word of its command, with each path leading into this workspace.</summary>
    public virtual string Adapt(string word, bool isProgram) => word;

    /// <summary>Gets ready for a start.</summary>
    /// <param name="output">The files that will be judged; null for none, or if they are not known yet.</param>
    /// <param name="isExplored">All that it writes will be asked for.</param>
    public abstract void Begin(FilePattern? output, bool isExplored);

    /// <summary>Makes a name in the working folder lead to a terminal.</summary>
    public abstract void LinkPort(string name, PseudoTerminal terminal);

    /// <summary>The matching files that it has written since <see cref="Begin"/>, in the order of their names.</summary>
    public abstract List<WrittenFile> Written(FilePattern pattern);

    /// <summary>Every file that it has written since <see cref="Begin"/>, but for those of tools.</summary>
    public abstract List<WrittenFile> AllWritten();
}

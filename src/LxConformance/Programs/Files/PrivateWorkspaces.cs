using LxConformance.Foundation;
using LxConformance.Programs.Linux;

namespace LxConformance.Programs.Files;

/// <summary>The private workspaces of a run, which any thread may borrow: overlays where the system has them, and else copies.</summary>
internal sealed class PrivateWorkspaces : IDisposable
{
    private const long MostBytesInCopies = 2L << 30;

    private readonly ProgramPaths paths;
    private readonly string root;
    private readonly bool isExplored;
    private readonly OverlayPlan? overlays;
    private readonly SemaphoreSlim vacancies;
    private readonly Lock gate = new();
    private readonly HashSet<string> hidden = [];
    private readonly Stack<CopiedWorkspace> idle = [];
    private OverlayWorkspace? first;
    private int made;

    /// <param name="paths">The program's places.</param>
    /// <param name="survey">What its folder holds.</param>
    /// <param name="root">An empty folder of ours.</param>
    /// <param name="isExplored">Its output is told by what is new, so each start must find the folder as the user has it.</param>
    public PrivateWorkspaces(ProgramPaths paths, IReadOnlyList<FileSystemInfo> survey, string root, bool isExplored)
    {
        this.paths = paths;
        this.root = root;
        this.isExplored = isExplored;
        Exchange = Directory.CreateDirectory(Path.Combine(root, "exchange")).FullName;
        var plan = Confinement.NoOwnMounts is null ? new OverlayPlan(paths, survey) : null;
        WhyCopied = Confinement.NoOwnMounts ?? plan!.Obstacle ?? TryOut(plan);
        overlays = WhyCopied is null ? plan : null;
        Copy = WhyCopied is null ? null : new CopyPlan(paths, IsGuarded);
        vacancies = new((int)Math.Clamp(MostBytesInCopies / ((Copy?.Bytes ?? 0) + 1), 1, int.MaxValue));
    }

    /// <summary>A program in a copy is refused every write outside it.</summary>
    public static bool IsGuarded => Confinement.NoWriteGuard is null;

    /// <summary>The folder for the files that the program and lxconf pass to each other.</summary>
    public string Exchange { get; }

    /// <summary>Why there are no overlays; null if there are.</summary>
    public string? WhyCopied { get; }

    /// <summary>Null if there are overlays.</summary>
    public CopyPlan? Copy { get; }

    /// <summary>
    /// Held while a copy is made, and to be held while a program starts in one. A starting process holds our open files for a
    /// moment, and a copied program could not be run while another process has it open for writing.
    /// </summary>
    public Lock CopyGate { get; } = new();

    /// <param name="output">The files that will be judged. One that is named in full is not there when the program starts.</param>
    /// <param name="cancel">Ends the wait for a copy that is free.</param>
    public PrivateWorkspace Borrow(FilePattern? output, CancellationToken cancel)
    {
        vacancies.Wait(cancel);
        try
        {
            var workspace = Take();
            workspace.Begin(output, isExplored);
            lock (gate)
            {
                hidden.Append(output?.OnlyFile).OfType<string>().ToList().ForEach(workspace.Hide);
            }

            return workspace;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            vacancies.Release();
            throw FileErrors.CannotKeep("the decoder's files", error);
        }
    }

    /// <summary>
    /// Later starts find what the first has left, as they would in a real folder, so that a command such as "dotnet run" builds once.
    /// They do not find its output, nor a file of the user's that it has written its output to.
    /// </summary>
    public void Return(PrivateWorkspace workspace, IReadOnlyList<WrittenFile> output)
    {
        try
        {
            (workspace as OverlayWorkspace)?.RemoveWorkFolders();
            if (!Keep(workspace, output))
            {
                OwnFiles.Remove(workspace.Root);
            }
        }
        finally
        {
            vacancies.Release();
        }
    }

    public void Dispose() => vacancies.Dispose();

    private bool Keep(PrivateWorkspace workspace, IReadOnlyList<WrittenFile> output)
    {
        lock (gate)
        {
            hidden.UnionWith(output.Where(file => file.Earlier is not null).Select(file => file.RealPath));
            if (isExplored || (workspace is OverlayWorkspace && first is not null) || !TryClear(workspace, output))
            {
                return false;
            }

            first = workspace as OverlayWorkspace;
            if (workspace is CopiedWorkspace copy)
            {
                idle.Push(copy);
            }

            return true;
        }
    }

    private static bool TryClear(PrivateWorkspace workspace, IReadOnlyList<WrittenFile> output)
    {
        try
        {
            foreach (var file in output)
            {
                File.Delete(file.Path);
                workspace.Hide(file.RealPath);
            }

            return true;
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            return false;
        }
    }

    private PrivateWorkspace Take()
    {
        lock (gate)
        {
            if (overlays is not null)
            {
                return new OverlayWorkspace(paths, NextRoot(), overlays, Exchange, first);
            }

            if (idle.TryPop(out var copy))
            {
                return copy;
            }
        }

        lock (CopyGate)
        {
            return new CopiedWorkspace(paths, NextRoot(), Copy!, Exchange, IsGuarded);
        }
    }

    private string NextRoot() => Path.Combine(root, $"{Interlocked.Increment(ref made)}");

    private string? TryOut(OverlayPlan plan)
    {
        var trial = new OverlayWorkspace(paths, NextRoot(), plan, Exchange, earlier: null);
        trial.Begin(output: null, isExplored);
        var error = MountNamespace.TryOut(trial.Mount);
        trial.RemoveWorkFolders();
        return error is null ? null : $"this system gives no overlay here ({error})";
    }
}

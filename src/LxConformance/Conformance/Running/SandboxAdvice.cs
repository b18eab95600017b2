using System.Text.RegularExpressions;
using LxConformance.Foundation;
using LxConformance.Programs;
using LxConformance.Programs.Files;

namespace LxConformance.Conformance.Running;

/// <summary>What the user is told about the place in which a program runs: what it cannot keep safe, and what it may have broken.</summary>
internal static partial class SandboxAdvice
{
    private const int MostNamed = 5;
    private const string WayOn = "To let it write to your real files, back them up and add --in-place.";

    /// <summary>Refuses to start a program whose output file would be a real one.</summary>
    public static void RequireSafety(Launcher launcher)
    {
        var paths = launcher.Paths;
        if (paths.OutputAsWritten is not { } output)
        {
            return;
        }

        if (output.StartsWith("/dev/", StringComparison.Ordinal) && !output.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            throw new InvalidInputException($"'{Printable.Escape(output)}' is a device; --output-file takes a file");
        }

        if (launcher.Private?.WhyCopied is not { } reason || !Path.IsPathRooted(output))
        {
            return;
        }

        var isInFolder = FolderWalk.IsWithin(paths.Output!.Folder, paths.Folder);
        if (!paths.IsToldItsOutput && !(isInFolder && PrivateWorkspaces.IsGuarded))
        {
            var relative = isInFolder ? " If the program opens it by a relative path, give that path." : "";
            throw new InvalidInputException(
                $"cannot keep '{Printable.Escape(output)}' safe, so the program was not started. It would run in a copy of its folder, "
                + $"because {reason}, and an absolute path leads out of that copy.{relative} {WayOn}");
        }
    }

    public static IEnumerable<string> BeforeStart(Launcher launcher, DecoderCommand command)
    {
        if (command.IsInPlace == true)
        {
            yield return "warning: the program runs in place, so what it writes goes to your real files";
        }

        foreach (var (path, original) in Leftovers.Find(launcher.Paths, launcher.Survey))
        {
            var step = Path.Exists(original) ? $"move {Shown(original, launcher)} away, as it may hold test data, and then run" : "run";
            string[] move = OperatingSystem.IsWindows() ? ["move", path, original] : ["mv", "-i", path, original];
            yield return $"warning: an earlier lxconf left your file {Shown(original, launcher)} renamed. "
                + $"To get it back, {step}: {DecoderCommand.Quote(move)}";
        }

        if (launcher.Private is not { Copy: { } copy, WhyCopied: var reason })
        {
            yield break;
        }

        yield return $"note: the program runs in a copy of its folder, because {reason}";
        if (Confinement.NoWriteGuard is not null)
        {
            yield return "note: nothing here stops it from writing to a real file whose absolute path is in its code";
        }

        if (copy.LeftOut.Count > 0)
        {
            var more = copy.LeftOut.Count > MostNamed ? $", and {copy.LeftOut.Count - MostNamed:N0} more" : "";
            yield return "note: the copy lacks what is too large or cannot be copied: "
                + string.Join(", ", copy.LeftOut.Take(MostNamed).Select(path => Shown(path, launcher))) + more;
        }
    }

    /// <summary>Gives no verdict on a program that fails from its first start, if its stderr points at its surroundings.</summary>
    public static void RequireFairFailure(Launcher launcher, bool isOnAPort, string stderr)
    {
        var copy = launcher.Private?.Copy;
        var missed = copy?.LeftOut.Find(path => stderr.Contains(Path.GetFileName(path), StringComparison.Ordinal));
        var cause = launcher.Private switch
        {
            _ when (isOnAPort || launcher.Private is not null) && Confinement.NoneAtAll is null && NeedsRights().IsMatch(stderr) =>
                $"it cannot gain rights, as sudo and snap need. To go on without the sandbox, set {Confinement.Switch}=1.",
            { Copy: null } when OverlayRefusal().IsMatch(stderr) =>
                $"its files are private, and it can write only in the usual places. Name the file with --output-file. {WayOn}",
            { Copy: not null } when missed is not null =>
                $"the copy of its folder lacks {Shown(missed, launcher)}. {WayOn}",
            { Copy: not null } when PrivateWorkspaces.IsGuarded && GuardRefusal().IsMatch(stderr) =>
                $"it may write only in the copy of its folder. {WayOn}",
            _ => null,
        };
        if (cause is not null)
        {
            throw NoVerdict.Because($"there is no verdict, since lxconf may have caused the program to fail: {cause}", stderr);
        }
    }

    private static string Shown(string path, Launcher launcher) => $"'{Path.GetRelativePath(launcher.Paths.Folder, path)}'";

    [GeneratedRegex(@"no new privileges|\bsudo:|setuid|snap-confine")]
    private static partial Regex NeedsRights();

    // The errors EROFS, EOVERFLOW and EXDEV, as the C library and Node word them.
    [GeneratedRegex("read-only file system|value too large for defined|cross-device link", RegexOptions.IgnoreCase)]
    private static partial Regex OverlayRefusal();

    [GeneratedRegex("permission denied|is denied|cross-device link", RegexOptions.IgnoreCase)]
    private static partial Regex GuardRefusal();
}

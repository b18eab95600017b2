using System.Text.RegularExpressions;

namespace LxConformance.Tests;

[Parallelizable(ParallelScope.All)]
public partial class DocumentationTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.File("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order().Prepend("README.md");

    private static IEnumerable<string> PagesWithCommands => Pages.Where(page => ShellBlock().IsMatch(Text(page)));

    /// <summary>A block marked sh must work as written. One marked console is endless, or needs what only a reader has.</summary>
    [External]
    [TestCaseSource(nameof(PagesWithCommands))]
    public void ShellBlocks_RunInOrder_Succeed(string page)
    {
        using var folder = new ScratchFolder();
        var work = Directory.CreateDirectory(folder["work"]).FullName;
        Directory.CreateSymbolicLink(Path.Combine(work, "fixtures"), Repository.File("fixtures"));
        var launcher = folder.Write("bin/lxconf", $"#!/bin/sh\nexec {Shell.LxconfCommand[0]} '{Shell.LxconfCommand[1]}' \"$@\"\n");
        Shell.Run("chmod", "+x", launcher).ShouldExit(0);
        File.CreateSymbolicLink(folder["bin/python3"], Repository.SystemPython);
        var script = string.Concat(ShellBlock().Matches(Text(page)).Select(block => block.Groups["commands"].Value));
        var start = Shell.Describe("bash", "-e", "-x", folder.Write("page.sh", script));
        start.WorkingDirectory = work;
        start.Environment["PATH"] = $"{folder["bin"]}:{start.Environment["PATH"]}";

        Shell.Run(start).ShouldExit(0);
    }

    [TestCaseSource(nameof(Pages))]
    public void Links_ToTheProjectsOwnFiles_Resolve(string page)
    {
        var broken = Link().Matches(Text(page)).Where(link => !Resolves(page, link.Groups["path"].Value, link.Groups["anchor"].Value));

        broken.Select(link => link.Value).Should().BeEmpty();
    }

    [Test]
    public void Readme_ListsEveryPage() => Text("README.md").Should().ContainAll(Pages.Skip(1).Select(page => $"({page})"));

    [Test]
    public void Readme_ShowsWhatTheDemoPrintsAndWhatCiRuns()
    {
        var readme = Text("README.md");
        var shown = readme.Split("```text\n")[1].Split("```")[0];
        var testCommand = readme.Split('\n').Single(line => line.StartsWith("dotnet test", StringComparison.Ordinal));

        Shell.Lxconf("demo").ShouldExit(0).Output.ReplaceLineEndings("\n").Should().Contain(shown);
        Text(".ci/run").Split('\n').Should().Contain(testCommand);
    }

    private static string Text(string path) => File.ReadAllText(Repository.File(path));

    private static bool Resolves(string page, string path, string anchor)
    {
        var target = path.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, path);
        return Path.Exists(Repository.File(target))
            && (anchor.Length == 0 || Text(target).Split('\n').Any(line => line.StartsWith('#') && AnchorOf(line) == anchor));
    }

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-'))
            .Replace(' ', '-');

    [GeneratedRegex(@"^```sh\n(?<commands>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();
}

using System.Text.RegularExpressions;
using LxConformance.Programs;

namespace LxConformance.Tests;

/// <summary>The recipes of docs/embedded-parsers.md, run with the page's own commands.</summary>
public partial class RecipeTests
{
    private static readonly Recipe[] Recipes =
    [
        new("python", "recipe.py", "pulse_parser.py", Loop: "for byte in data:", Forgetting: "self.filled = 0\n        "),
        new("csharp", "Recipe.cs", "PulseParser.cs", Loop: "foreach (", Forgetting: "filled = 0; "),
        new("javascript", "recipe.mjs", "pulse-parser.mjs", Loop: "for (", Forgetting: "this.#filled = 0; "),
        new("java", "Recipe.java", "PulseParser.java", Loop: "for (", Forgetting: "filled = 0; "),
    ];

    [TestCaseSource(nameof(Recipes))]
    public void Page_ShowsTheRecipesFile_InUnderTenLines(Recipe recipe)
    {
        var code = File.ReadAllText(Path.Combine(recipe.Folder, recipe.Code));

        OnThePage(recipe)["code"].Value.Should().Be(code);
        code.Count(letter => letter == '\n').Should().BeLessThan(10);
    }

    [External]
    [TestCaseSource(nameof(Recipes))]
    public void Recipe_WithItsParser_Passes(Recipe recipe)
    {
        using var folder = CopyOf(recipe);

        RunCommands(recipe, folder).ShouldExit(0).Output.Should().Contain("PASS ubpulse");
    }

    [External]
    [TestCaseSource(nameof(Recipes))]
    public void Recipe_WithAParserThatForgetsBetweenReads_Fails(Recipe recipe)
    {
        using var folder = CopyOf(recipe);
        var parser = File.ReadAllText(folder[recipe.Parser]);
        folder.Write(recipe.Parser, parser.Replace(recipe.Loop, recipe.Forgetting + recipe.Loop, StringComparison.Ordinal));

        RunCommands(recipe, folder, "--only", "chunks/*").ShouldExit(1).Output.Should().Contain("MUST T2-CHUNKS");
    }

    private static GroupCollection OnThePage(Recipe recipe)
    {
        var page = File.ReadAllText(Repository.File("docs/embedded-parsers.md"));
        return CodeAndCommands().Matches(page).Single(match => match.Groups["language"].Value == recipe.Language).Groups;
    }

    private static ScratchFolder CopyOf(Recipe recipe)
    {
        var folder = new ScratchFolder();
        foreach (var file in Directory.GetFiles(recipe.Folder))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        return folder;
    }

    private static Outcome RunCommands(Recipe recipe, ScratchFolder folder, params string[] options)
    {
        var commands = OnThePage(recipe)["commands"].Value;
        var lxconfRun = ShellQuoting.ForPosix([.. Shell.LxconfCommand, "run", .. options]);
        var start = Shell.Describe("sh", "-e", "-c", commands.Replace("lxconf run", lxconfRun, StringComparison.Ordinal));
        start.WorkingDirectory = folder.Root;

        // A build server would outlive the test, and hold its pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["UseSharedCompilation"] = "false";
        return Shell.Run(start);
    }

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<code>[^`]*)```\n\n```console\n(?<commands>[^`]*)```", RegexOptions.Multiline)]
    private static partial Regex CodeAndCommands();

    /// <summary>To make the parser faulty, <paramref name="Forgetting"/> is put before its <paramref name="Loop"/>.</summary>
    public sealed record Recipe(string Language, string Code, string Parser, string Loop, string Forgetting)
    {
        public string Folder => Repository.File($"fixtures/recipes/{Language}");

        public override string ToString() => Language;
    }
}

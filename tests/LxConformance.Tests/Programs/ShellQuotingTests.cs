using System.Diagnostics;
using LxConformance.Programs;

namespace LxConformance.Tests.Programs;

public class ShellQuotingTests
{
    private static readonly string[] Awkward =
        ["{device}", "a b", "", "it's", "a&b|c>d", "$HOME", "`x`", "say \"hi\"", @"a\""b", @"C:\a b\", "%OS%",
            "{U+0024}", @"a b\\", "뇌파"];

    [TestCase(@"C:\tools\decoder.exe", @"C:\tools\decoder.exe")]
    [TestCase("--only", "--only")]
    [TestCase("{device}", "\"{device}\"")]
    [TestCase("spectrum/*", "\"spectrum/*\"")]
    [TestCase("it's & more", "\"it's & more\"")]
    [TestCase("ppg,bpm", "\"ppg,bpm\"")]
    [TestCase("@list", "\"@list\"")]
    [TestCase("-Dexec.args", "\"-Dexec.args\"")]
    [TestCase(@"out\", @"out\")]
    [TestCase("", "\"\"")]
    [TestCase("%OS%", "\"{U+0025}OS{U+0025}\"")]
    [TestCase("$(x)`", "\"{U+0024}(x){U+0060}\"")]
    [TestCase("a\"&b”\n", "\"a{U+0022}&b{U+201D}{U+000A}\"")]
    [TestCase(@"a b\", "\"a b{U+005C}\"")]
    public void ForWindows_AWord_IsWrittenForBothShells(string word, string written) =>
        ShellQuoting.ForWindows([word]).Should().Be(written);

    [Test]
    public void Unescape_WhatWasEscaped_GivesTheWordsBack() =>
        Awkward.Select(CharacterEscapes.Escape).Select(CharacterEscapes.Unescape).Should().Equal(Awkward);

    [Test]
    [External]
    public void WindowsArgument_ReadByTheCRuntimesRules_GivesTheWordsBack()
    {
        // On every system, .NET splits a line of arguments by Windows' rules.
        var start = new ProcessStartInfo("printf", $"[%s] {string.Join(' ', Awkward.Select(WindowsArgument.Quote))}")
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        Shell.Run(start).Output.Should().Be(Bracketed(Awkward));
    }

    [Test]
    [External]
    public void ForPosix_ReadBySh_GivesTheWordsBack() =>
        Shell.Run("sh", "-c", ShellQuoting.ForPosix(["printf", "[%s]", .. Awkward])).Output.Should().Be(Bracketed(Awkward));

    private static string Bracketed(string[] words) => string.Concat(words.Select(word => $"[{word}]"));
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace LxConformance.Conformance.Printing;

/// <summary>Some items of a printed list, written as in Python: samples.*[1::2] is every second item from the second.</summary>
/// <param name="List">The list's name.</param>
/// <param name="Start">The first item, from 0.</param>
/// <param name="Trailing">How many at the end are left out.</param>
/// <param name="Step">The distance between items.</param>
internal sealed partial record ListSlice(string List, int Start = 0, int Trailing = 0, int Step = 1)
{
    /// <summary>Null for the name of a single value.</summary>
    public static ListSlice? Parse(string name)
    {
        if (Form().Match(name) is not { Success: true } match)
        {
            return null;
        }

        int Part(string group, int usual) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : usual;
        return new(match.Groups["list"].Value, Part("start", 0), Part("trailing", 0), Part("step", 1));
    }

    public List<Cell> Of(PrintedLine line)
    {
        var items = line.Shape.Lists.GetValueOrDefault(List) ?? [];
        var taken = new List<Cell>();
        for (var index = Start; index < items.Count - Trailing; index += Step)
        {
            taken.Add(items[index]);
        }

        return taken;
    }

    public override string ToString() =>
        this == new ListSlice(List) ? List : $"{List}[{Start}:{(Trailing > 0 ? $"-{Trailing}" : "")}:{Step}]";

    [GeneratedRegex(@"^(?<list>(.*\.)?\*([. ][^\[]*)?)(\[(?<start>[0-9]{1,4})?:(-(?<trailing>[0-9]{1,4}))?(:(?<step>[1-9][0-9]{0,3}))?\])?$")]
    private static partial Regex Form();
}

using System.Globalization;
using System.Text;

namespace LxConformance.Pages;

/// <summary>A line chart as SVG, usable inline or as a file of its own.</summary>
internal sealed record Plot(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Traces)
{
    private const int Width = 860;
    private const int Left = 72;
    private const int Right = Width - 20;
    private const int Top = 48;
    private const int BottomMargin = 40;
    private const double LegendCharacterWidth = 7.2;

    // The Okabe–Ito colours, which colour-blind readers can tell apart.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    public int Height { get; init; } = 250;

    public Html ToSvg()
    {
        var bottom = Height - BottomMargin;
        var points = Traces.SelectMany(trace => trace.Points);
        var x = new Axis(points.Select(point => point.X), Left, Right, margin: 0);
        var y = new Axis(points.Select(point => point.Y), bottom, Top, margin: 0.06);
        var columns = x.Ticks().Select(tick => Column(tick, x.Pixel(tick), bottom));
        var rows = y.Ticks().Select(tick => Row(tick, y.Pixel(tick)));
        var font = Html.Of($"font-family=\"sans-serif\" font-size=\"12\" fill=\"#333\"");
        var lines = Traces.Select((trace, index) => Html.Of($"""<path d="{PathOf(trace, x, y)}" {Pen(index)}/>"""));
        return Html.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {Height}" role="img" aria-label="{Title}" {font}>
            <rect width="{Width}" height="{Height}" fill="#fff"/><text x="{Left}" y="16" font-size="14" font-weight="bold">{Title}</text>
            {Legend()}{Html.Join(columns)}{Html.Join(rows)}{Html.Join(lines)}
            <text x="{(Left + Right) / 2}" y="{Height - 6}" text-anchor="middle">{XLabel}</text>
            <text transform="translate(13 {(Top + bottom) / 2}) rotate(-90)" text-anchor="middle">{YLabel}</text></svg>
            """);
    }

    private static Html Column(double tick, double x, int bottom) => Html.Of($"""
        <path d="M{x:0.#} {Top}V{bottom}" stroke="#e4e4e4"/><text x="{x:0.#}" y="{bottom + 15}" text-anchor="middle">{tick:G7}</text>
        """);

    private static Html Row(double tick, double y) => Html.Of($"""
        <path d="M{Left} {y:0.#}H{Right}" stroke="#e4e4e4"/><text x="{Left - 5}" y="{y + 4:0.#}" text-anchor="end">{tick:G7}</text>
        """);

    private static string PathOf(Series trace, Axis x, Axis y)
    {
        var path = new StringBuilder();
        var penDown = false;
        foreach (var (atX, atY) in Thinned(trace.Points))
        {
            var visible = double.IsFinite(atX) && double.IsFinite(atY);
            if (visible)
            {
                // "h0" with a round cap draws a lone point as a dot.
                path.Append(CultureInfo.InvariantCulture,
                    $"{(penDown ? 'L' : 'M')}{x.Pixel(atX):0.#} {y.Pixel(atY):0.#}{(penDown ? "" : "h0")}");
            }

            penDown = visible && trace.Style != SeriesStyle.Dots;
        }

        return path.ToString();
    }

    // Keeps the extremes of each pixel's worth of points, so that a spike survives.
    private static IEnumerable<(double X, double Y)> Thinned(IReadOnlyList<(double X, double Y)> points) => points.Count <= 4 * Width
        ? points
        : points.Chunk(points.Count / Width)
            .SelectMany(run => new[] { run.MinBy(point => point.Y), run.MaxBy(point => point.Y) }.OrderBy(point => point.X));

    private Html Pen(int index)
    {
        var colour = Colours[index % Colours.Length];
        var width = Traces[index].Style == SeriesStyle.Dots ? 6 : 1.4;
        var dashes = Traces[index].Style == SeriesStyle.Dashed ? "5 4" : "none";
        return Html.Of($"""
            fill="none" stroke="{colour}" stroke-linecap="round" stroke-linejoin="round" stroke-width="{width}" stroke-dasharray="{dashes}"
            """);
    }

    private Html Legend()
    {
        var entries = new List<Html>();
        double at = Left;
        foreach (var (index, trace) in Traces.Index())
        {
            var sample = trace.Style == SeriesStyle.Dots ? "m9 0h0" : "h18";
            entries.Add(Html.Of($"""<path d="M{at:0.#} 33{sample}" {Pen(index)}/><text x="{at + 23:0.#}" y="37">{trace.Name}</text>"""));
            at += 38 + (trace.Name.Length * LegendCharacterWidth);
        }

        return Html.Join(entries);
    }
}

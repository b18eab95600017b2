using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using LxConformance.Foundation;

namespace LxConformance.Pages;

/// <summary>A piece of markup. Whatever fills a hole of its template is escaped, unless it is markup itself.</summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Template template) => new(template.Markup);

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>A table with one header row. A cell is text, a number or <see cref="Html"/>.</summary>
    public static Html Table(IEnumerable<string> headings, IEnumerable<IEnumerable<object?>> rows) => Of($"""
        <table><thead><tr>{Join(headings.Select(heading => Of($"<th>{heading}</th>")))}</tr></thead>
        <tbody>{Join(rows.Select(row => Of($"<tr>{Join(row.Select(cell => Of($"<td>{cell}</td>")))}</tr>\n")))}</tbody></table>
        """);

    /// <summary>A whole self-contained page, which runs no script and loads nothing.</summary>
    public static string Page(string title, Html body)
    {
        using var style = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("page.css")!);
        return Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title><style>{new Html(style.ReadToEnd())}</style></head>
            <body>{body}</body></html>

            """).markup;
    }

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (formattedCount * 8));

        public string Markup => text.ToString();

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted<T>(T value, string? format = null) => text.Append(value switch
        {
            Html html => html.markup,
            IFormattable formattable => WebUtility.HtmlEncode(formattable.ToString(format, CultureInfo.InvariantCulture)),
            _ => WebUtility.HtmlEncode(Printable.EscapeLines(value?.ToString() ?? "")),
        });
    }
}

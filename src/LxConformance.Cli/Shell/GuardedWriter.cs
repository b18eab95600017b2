using System.Text;
using LxConformance.Foundation;

namespace LxConformance.Cli.Shell;

/// <summary>Keeps a console's failure for later, so that a command that cannot print still finishes its files.</summary>
internal sealed class GuardedWriter(TextWriter console) : TextWriter
{
    public Exception? Failure { get; private set; }

    public override Encoding Encoding => console.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            console.Write(value);
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            Failure ??= error;
        }
    }
}

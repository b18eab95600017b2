using LxConformance.Foundation;
using LxConformance.Programs.Linux;

namespace LxConformance.Conformance.Running;

/// <summary>
/// Answers a program's prompts with the lines of --input, and notices one that has no answer. A prompt shows as a line that stays
/// unfinished before the program has read its link, or, on Linux, as a read of stdin.
/// </summary>
internal sealed class Prompts
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    private readonly DecoderProcess process;
    private readonly Queue<string> answers;
    private readonly Func<bool> hasBegun;
    private readonly TimeSpan patience;
    private volatile Range[] answered = [];
    private volatile string? unanswered;
    private TimeSpan lastEvent;
    private StdinWait lastWait;
    private int lastLength;

    /// <param name="process">The program.</param>
    /// <param name="answers">The lines.</param>
    /// <param name="hasBegun">Whether it has read from its link.</param>
    /// <param name="patience">When a line is typed although nothing shows that it is wanted.</param>
    public Prompts(DecoderProcess process, IEnumerable<string> answers, Func<bool> hasBegun, TimeSpan patience)
    {
        this.process = process;
        this.answers = new(answers);
        this.hasBegun = hasBegun;
        this.patience = patience;
        process.Attend(Attend);
    }

    /// <summary>The words at which it was last seen waiting for a line, which may be none; null if it was not waiting.</summary>
    public string? Unanswered => hasBegun() ? null : unanswered;

    /// <summary>Its stdout without the answered prompts. At a terminal, the echo of each answer would have ended their lines.</summary>
    public ReadOnlyMemory<byte> Without(ReadOnlyMemory<byte> output)
    {
        foreach (var prompt in answered.Reverse())
        {
            output = (byte[])[.. output.Span[..prompt.Start], .. output.Span[prompt.End..]];
        }

        return output;
    }

    private void Attend()
    {
        if (answers.Count > 0)
        {
            AnswerIfAsked();
        }
        else if (!hasBegun() && process.Elapsed - lastEvent > LookInterval)
        {
            LookForUnanswered();
        }
    }

    private void AnswerIfAsked()
    {
        var output = process.Output;
        var line = UnfinishedLine(output.Span);
        var isPrompt = !hasBegun() && !output.Span[line].IsEmpty;
        var isSettled = output.Length == lastLength;
        lastLength = output.Length;
        if (isSettled && (isPrompt || process.WaitsForStdin != StdinWait.None || process.Elapsed - lastEvent > patience))
        {
            answered = isPrompt ? [.. answered, line] : answered;
            lastEvent = process.Elapsed;
            process.Type(answers.Dequeue());
            process.NoteOutput();
        }
    }

    private void LookForUnanswered()
    {
        var output = process.Output.Span;
        var wait = process.WaitsForStdin;
        var prompt = output[UnfinishedLine(output)];
        var looksLikeOne = TextInput.Decode(prompt).TrimEnd() is [.., ':' or '?' or '>' or ']' or ')'];
        var lastLine = TextInput.Decode(prompt.IsEmpty ? output : prompt).Trim().Split('\n')[^1];
        unanswered = wait != StdinWait.None || looksLikeOne ? lastLine : null;

        // Twice, since threads may all be asleep for a moment.
        if (wait == StdinWait.All && lastWait == StdinWait.All)
        {
            process.End();
        }

        lastWait = wait;
        lastEvent = process.Elapsed;
    }

    private Range UnfinishedLine(ReadOnlySpan<byte> output) =>
        Math.Max(output.LastIndexOf((byte)'\n') + 1, answered is [.., var last] ? last.End.Value : 0)..output.Length;
}

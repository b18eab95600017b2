using System.Diagnostics;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Protocol.Framing;

namespace LxConformance.Conformance.Running;

/// <summary>Feeds a program that opens a port and never exits, and stops it once its records are in.</summary>
internal sealed class PortAdapter(Target target, DecoderCommand command, Via via) : ProgramAdapter(target, command)
{
    private static readonly TimeSpan PacketsPace = TimeSpan.FromMilliseconds(16);
    private static readonly TimeSpan AfterLastCommand = TimeSpan.FromMilliseconds(500);
    private static readonly string[] HostNames = [DecoderCommand.HostPlaceholder, "localhost", "127.0.0.1"];

    private readonly LxsdfSuite suite = target.Suite as LxsdfSuite
        ?? throw new InvalidInputException($"{target.Name} vectors are not a serial stream, so they cannot go through a port");

    public override bool AllowsParallel => base.AllowsParallel && via.Kind != ViaKind.PortPair;

    public override Transcript Run(Vector vector, CancellationToken cancel)
    {
        using var port = via.Open();
        var placeholders = PlaceholdersFor(vector, port);
        using var files = new RunFiles(Command, vector, placeholders);
        using var process = Start(vector, placeholders, vector.Bytes.Length + PortFeed.MostFillerBytes, cancel);
        var feed = new PortFeed(vector, port, () => files.OutputOf(process), process.Over)
        {
            Filler = firstPc => suite.Adapt(suite.Filler(firstPc, Slot.Count), Target.ModelOf(vector)),
            StartUp = Command.Timeout / 3,
        };
        var ending = feed.Run();
        if (ending == FeedEnding.Quiet)
        {
            process.AskToStop();
        }

        var misbehaviour = process.Finish(stoppedOnPurpose: ending != FeedEnding.Cut);
        var output = files.OutputOf(process);

        // A program that is stopped may be in the middle of a line.
        output = ending == FeedEnding.Cut ? output : DecoderOutput.WholeLines(output);
        return new(feed.Sent(), output, misbehaviour switch
        {
            { } refused when refused.Rule == ContractRules.Exit && (vector.MayRefuse || feed.HasEnded) => null,
            { } late when late.Rule == ContractRules.Time && port.Delivered == 0 =>
                late with { Message = $"the program read nothing from {port.Address} in time" },
            _ => misbehaviour,
        });
    }

    /// <summary>Plays a live device until the program has sent its commands, and judges them.</summary>
    public Misbehaviour? Listen(ICommandListener listener, CancellationToken cancel)
    {
        using var port = via.Open();
        var placeholders = PlaceholdersFor(listener.Vector, port);
        using var files = new RunFiles(Command, listener.Vector, placeholders);
        using var process = Start(listener.Vector, placeholders, PortFeed.MostFillerBytes * 4, cancel);
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(process.Over);
        listening.CancelAfter(Command.Timeout);
        try
        {
            var sinceEnough = Stopwatch.StartNew();
            while (sinceEnough.Elapsed < AfterLastCommand && !listening.Token.WaitHandle.WaitOne(PacketsPace))
            {
                port.Send(listener.Respond(port.Received), listening.Token);
                if (!listener.HasEnough(port.Received))
                {
                    sinceEnough.Restart();
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The program has ended or run out of time; what it sent is judged all the same.
        }

        port.Listen();
        process.Finish(stoppedOnPurpose: true);
        return listener.Judge(port.Received);
    }

    /// <summary>The runner ends these programs itself, so what outlives them is cleared away and not held against them.</summary>
    public override IReadOnlyCollection<string> EndStragglers()
    {
        base.EndStragglers();
        return [];
    }

    private Dictionary<string, string> PlaceholdersFor(Vector vector, LosslessPort port)
    {
        var placeholders = PlaceholdersFor(vector);
        placeholders[DecoderCommand.PortPlaceholder] = port.Address;
        if (via.Kind == ViaKind.Tcp && HostNames.Any(Command.Has) && port.Address.Split(':') is [var host, var number])
        {
            (placeholders[DecoderCommand.HostPlaceholder], placeholders[DecoderCommand.PortPlaceholder]) = (host, number);
        }

        return placeholders;
    }
}

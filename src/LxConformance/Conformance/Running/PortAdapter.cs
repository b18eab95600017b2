using System.Diagnostics;
using LxConformance.Conformance.Judging;
using LxConformance.Conformance.Lxsdf;
using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Emulation.StandIns;
using LxConformance.Foundation;
using LxConformance.Links;
using LxConformance.Programs;
using LxConformance.Programs.Ports;
using LxConformance.Protocol;

namespace LxConformance.Conformance.Running;

/// <summary>Feeds a program that opens a port and never exits, and stops it once its records are in.</summary>
/// <param name="target">The device.</param>
/// <param name="command">The program.</param>
/// <param name="via">The kind of port.</param>
/// <param name="meter">Tells when they are.</param>
internal sealed class PortAdapter(Target target, DecoderCommand command, Via via, IRecordMeter meter)
    : LinkAdapter(target, command, meter, linksPortName: command.PortName is not null && via.Kind == ViaKind.Pty)
{
    // More than a 4 KiB buffer holds. A program that polls slowly would take seconds over the usual number.
    private const int RoundsAfterAProbe = 8;

    private static readonly TimeSpan PacketsPace = TimeSpan.FromMilliseconds(16);
    private static readonly TimeSpan AfterLastCommand = TimeSpan.FromMilliseconds(500);

    private readonly LxsdfSuite suite = target.Suite as LxsdfSuite
        ?? throw new InvalidInputException($"{target.Name} vectors are not a serial stream, so they cannot go through a port");

    private readonly Vector defaultModes = DefaultModes.VectorFor(target.Suite);
    private volatile bool hasBeenRead;

    public override bool AllowsParallel => base.AllowsParallel && via.Kind != ViaKind.PortPair;

    public override IReadOnlyList<Vector> OwnVectors =>
        OperatingSystem.IsLinux() && (via.Kind is ViaKind.Pty or ViaKind.Python) ? [defaultModes] : [];

    private int MostFillerBytes => PortFeed.MostFillerPackets * suite.Format.Length;

    /// <summary>Plays a live device until the program has sent its commands, and judges them.</summary>
    public Misbehaviour? Listen(ICommandListener listener, CancellationToken cancel)
    {
        using var port = via.Open();
        using var launch = StartOn(port, listener.Vector, MostFillerBytes * 4, cancel);
        var process = launch.Process;
        var listening = Stopwatch.StartNew();
        try
        {
            var sinceEnough = Stopwatch.StartNew();
            while (sinceEnough.Elapsed < AfterLastCommand && listening.Elapsed < Command.Timeout
                && !process.Over.WaitHandle.WaitOne(PacketsPace))
            {
                port.Send(listener.Respond(port.Received), process.Over);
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

    protected override Transcript Feed(Vector vector, bool isPatient, CancellationToken cancel)
    {
        if (vector.Id == defaultModes.Id)
        {
            return MeetDefaultModes(cancel);
        }

        using var port = via.Open();
        using var launch = StartOn(port, vector, vector.Bytes.Length + MostFillerBytes, cancel);
        var model = Target.ModelOf(vector);
        var padded = new PaddedVector(vector, (firstPc, firstSample) => suite.Adapt(suite.Filler(firstPc, firstSample), model));
        var feed = new PortFeed(vector, padded, port, launch)
        {
            CountRecords = Meter.Count,
            StartUp = Command.Timeout / 3,
            IsAwaited = Awaiting(isPatient, launch, padded.Joined),
            RoundsAfter = Command.IsExplored ? RoundsAfterAProbe : PortFeed.MostRounds,
            Forecast = time => AnnounceIfLong(vector, time),
        };
        var ending = feed.Run();

        // What being stopped makes a program say is no part of the evidence.
        var stderr = launch.Process.StderrText();
        var stderrLength = launch.Process.ErrorOutput.Length;
        var settings = port.Delivered > 0 ? port.Settings : null;
        if (ending == FeedEnding.Quiet)
        {
            PressEnterIfOwed(launch, padded.Joined);
            Stop(launch.Process, port);
        }

        var misbehaviour = Finish(launch, port, stoppedOnPurpose: ending != FeedEnding.Cut);
        var mayEnd = misbehaviour?.Rule == ContractRules.Exit && (vector.MayRefuse || feed.HasEnded);
        var transcript = launch.Transcript(padded.Joined(), mayEnd ? null : misbehaviour, wasStopped: ending != FeedEnding.Cut);
        return transcript with
        {
            // The last words of a program that ended by itself may still have been in the pipe.
            Stderr = ending == FeedEnding.Cut ? launch.Process.StderrText() : stderr,
            WholeStderr = ending == FeedEnding.Cut ? transcript.WholeStderr : WithoutInterruption(transcript.WholeStderr, stderrLength),
            PortSettings = settings is { } chosen ? LineSettingsCheck.Judge(chosen, model, suite.HasUart(model)) : null,
            FellSilent = ending == FeedEnding.Quiet,
        };
    }

    protected override string? LikelyCauseOfSilence() => TextReading.LikelyIn(Command);

    // Python answers our SIGINT with a traceback, whose numbers may fit a field by chance. Records that it flushes come before that.
    private static ReadOnlyMemory<byte> WithoutInterruption(ReadOnlyMemory<byte> stderr, int lengthAtStop)
    {
        var from = Math.Min(lengthAtStop, stderr.Length);
        var traceback = stderr.Span[from..].IndexOf("Traceback (most recent call last):"u8);
        return traceback < 0 ? stderr : stderr[..(from + traceback)];
    }

    // A signal would end a program in C with its output still in its buffer. When its read fails, it ends by itself.
    private static void Stop(DecoderProcess process, LosslessPort port)
    {
        if (!process.HandlesInterrupt)
        {
            port.HangUp();
        }

        process.AskToStop();
    }

    // It is sent no packets, so its records, and its end once it has read, are not judged.
    private Transcript MeetDefaultModes(CancellationToken cancel)
    {
        using var port = new LosslessPty(isRaw: false);
        var found = port.Terminal.Modes;
        using var launch = StartOn(port, defaultModes, MostFillerBytes, cancel);
        DefaultModes.AwaitReading(port, launch.Process);
        var modes = port.Terminal.Modes;
        var hasRead = port.Delivered > 0;
        var misbehaviour = Finish(launch, port, stoppedOnPurpose: hasRead);
        if (!hasRead)
        {
            misbehaviour ??= new(ContractRules.Exit, "the program ended without reading its port", launch.Process.StderrText());
        }

        return new(defaultModes, Output: default, misbehaviour)
        {
            PortSettings = hasRead ? DefaultModes.Judge(found, modes, suite.HasUart(Target.ModelOf(defaultModes))) : null,
        };
    }

    private Misbehaviour? Finish(Launch launch, LosslessPort port, bool stoppedOnPurpose)
    {
        var misbehaviour = launch.Finish(stoppedOnPurpose);
        var stderr = launch.Process.StderrText();
        if (misbehaviour?.Rule == ContractRules.Time && port.Delivered == 0)
        {
            var message = $"the program read nothing from {Command.PortName ?? "its port"} in time, so lxconf stopped it";
            misbehaviour = misbehaviour with { Message = $"{message}; --timeout gives it longer" };
        }

        if (via.Kind == ViaKind.Python && port.Delivered == 0)
        {
            var needsDriver = OperatingSystem.IsWindows() && Command.PortName is not null;
            var advice = needsDriver ? $" For any other program, {Via.DriverAdvice(Command.PortName!)}" : "";
            RequireStandInUse("pyserial", misbehaviour, stderr, advice);
        }

        if (via.Kind == ViaKind.Pty && !stoppedOnPurpose)
        {
            RequireFairPort(misbehaviour, stderr, hasRead: port.Delivered > 0 || hasBeenRead);
        }

        hasBeenRead |= port.Delivered > 0;
        return misbehaviour;
    }

    /// <summary>Gives no verdict on a program that may have failed for something that the port lacks on this system.</summary>
    private void RequireFairPort(Misbehaviour? misbehaviour, string stderr, bool hasRead)
    {
        // Through the stand-in, a Python program has the name, the list and the lines on any system.
        var shortfall = StandIns.Count > 0 ? null : Launcher.PortNameRefusal ?? Confinement.PortShortfall;
        var isIoctlRefused =
            misbehaviour is not null && Confinement.NoDriver is not null && stderr.Contains("ioctl", StringComparison.Ordinal);
        if (shortfall is null || (hasRead && !isIoctlRefused))
        {
            return;
        }

        SandboxAdvice.RequireFairFailure(Launcher, isOnAPort: true, stderr);
        var ending = misbehaviour?.Message ?? "the program ended without reading its port";
        var isNamed = Command.PortName is not null || Command.Has(DecoderCommand.PortPlaceholder);
        var advice = isNamed ? "" : $". To name the port, {Via.NamingAdvice}";
        throw NoVerdict.Because($"there is no verdict: {ending}. That may not be its fault, since {shortfall}{advice}", stderr);
    }

    private void AnnounceIfLong(Vector vector, TimeSpan time)
    {
        if (time.TotalMinutes >= 2)
        {
            Announce($"at the program's pace, {vector.Id} takes about {time.TotalMinutes:0} minutes; --skip {vector.Id} leaves it out");
        }
    }

    private Launch StartOn(LosslessPort port, Vector vector, int inputBytes, CancellationToken cancel)
    {
        var placeholders = PlaceholdersFor(vector);
        var device = new Listing(DeviceModel.Parse(Target.ModelOf(vector)));
        var system = port is LosslessPty pty ? new SystemPort(device.Identity, pty.Terminal, Command.PortName) : null;
        var listed = via.Kind == ViaKind.Tcp ? null : Locate(device, port, system);
        if (listed is null)
        {
            Command.AddTcp(port.Address, placeholders);
        }
        else
        {
            placeholders[DecoderCommand.PortPlaceholder] = listed.Path ?? listed.Port!;
        }

        var launch = Launcher.Start(vector, placeholders, inputBytes, cancel, listed, system);

        // A serial line does not show reads, so there a finished line of output has to serve as the sign.
        AnswerPrompts(launch, () => port is LosslessSerial ? launch.Process.Output.Span is [.., (byte)'\n'] : port.Delivered > 0);
        return launch;
    }

    // A program that is given its port must find that same name in the list of ports.
    private Listing Locate(Listing device, LosslessPort port, SystemPort? system)
    {
        if (port is LosslessTcp)
        {
            return device with { Port = Command.PortName ?? Listing.FreePortNames().First(), Tcp = port.Address };
        }

        var path = system is not null && Sandbox.ListsPorts ? system.Path : port.Address;
        var isGiven = Command.Has(DecoderCommand.PortPlaceholder) || via.Kind == ViaKind.PortPair;
        return device with { Port = Command.PortName ?? (isGiven ? path : Listing.FreePortNames().First()), Path = path };
    }
}

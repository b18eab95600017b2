using LxConformance.Conformance.Rules;
using LxConformance.Conformance.Vectors;
using LxConformance.Devices.Identities;
using LxConformance.Emulation.StandIns;
using LxConformance.Protocol;

namespace LxConformance.Conformance.Running;

/// <summary>Feeds a Python program that subscribes to a Bluetooth LE device through bleak, and stops it once its records are in.</summary>
internal sealed class GattAdapter(Target target, DecoderCommand command, GattProfile profile, IRecordMeter meter)
    : LinkAdapter(target, command, meter)
{
    // What the program subscribed to on its first vector. On the others, it need not be watched for more.
    private volatile IReadOnlySet<string>? usualSubscriptions;

    protected override Transcript Feed(Vector vector, bool isPatient, CancellationToken cancel)
    {
        var model = DeviceModel.Parse(Target.ModelOf(vector));
        using var feed = new GattFeed(vector, model, profile) { CountRecords = Meter.Count, StartUp = Command.Timeout / 3 };
        var listed = new Listing(model) { Tcp = feed.Address };
        listed = listed with { Port = Command.PortName ?? listed.BluetoothAddress };
        var placeholders = PlaceholdersFor(vector);
        placeholders[DecoderCommand.PortPlaceholder] = listed.Port;

        using var launch = Launcher.Start(vector, placeholders, vector.Bytes.Length, cancel, listed);
        AnswerPrompts(launch, hasBegun: () => feed.Subscriptions.Count > 0);
        feed.IsAwaited = Awaiting(isPatient, launch, feed.Sent);
        var ending = feed.Run(launch, usualSubscriptions);
        var stderr = launch.Process.StderrText();
        if (ending != FeedEnding.Cut)
        {
            usualSubscriptions ??= feed.Subscriptions;
            PressEnterIfOwed(launch, feed.Sent);
            feed.Disconnect();
            launch.Process.AskToStop();
        }

        var misbehaviour = launch.Finish(stoppedOnPurpose: ending != FeedEnding.Cut) switch
        {
            { } refused when refused.Rule == ContractRules.Exit && vector.MayRefuse => null,
            { } late when late.Rule == ContractRules.Time && feed.Subscriptions.Count == 0 =>
                late with { Message = "the program subscribed to nothing in time, so lxconf stopped it; --timeout gives it longer" },
            var other => other,
        };

        // The last words of a program that ended by itself may still have been in the pipe.
        stderr = ending == FeedEnding.Cut ? launch.Process.StderrText() : stderr;
        RequireStandInUse("bleak", misbehaviour, stderr);
        var transcript = launch.Transcript(feed.Sent(), misbehaviour, wasStopped: ending != FeedEnding.Cut);
        return transcript with { Stderr = stderr, FellSilent = ending == FeedEnding.Quiet };
    }
}

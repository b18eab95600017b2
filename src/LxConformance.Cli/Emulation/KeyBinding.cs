using LxConformance.Devices;
using LxConformance.Emulation.Live;
using LxConformance.Emulation.Scenarios;
using LxConformance.Physiology;
using LxConformance.Protocol;

namespace LxConformance.Cli.Emulation;

/// <summary>A key of the live view, and the event line that it stands for.</summary>
internal sealed record KeyBinding(char Key, string Label, Func<LiveStatus, string> Line, Func<DeviceModel, bool>? AppliesTo = null)
{
    private static readonly KeyBinding[] All =
    [
        Toggle('w', "worn", Conditions.Worn),
        Toggle('1', "left_electrode", Conditions.LeftElectrode),
        Toggle('2', "right_electrode", Conditions.RightElectrode),
        Toggle('3', "ear_electrode", Conditions.ReferenceElectrode),
        Toggle('f', "finger", Conditions.Finger),
        Toggle('u', "usb", Conditions.Usb),
        Toggle('b', "bluetooth", Conditions.Bluetooth),
        new('p', "power switch", PressSwitch, Words.Senses(Conditions.SwitchPressed)),
        new('h', "heart sound", status => Flip("heart_sound", status.Firmware.HeartSound == true), Words.TakesCommands),
        new('e', "eyes", status => status.Subject.State == BrainState.EyesClosed ? "eyes open" : "eyes closed", HasEeg),
        new('k', "blink", _ => "blink", HasEeg),
        new('m', "move", _ => "move 2s"),
        new('+', "faster", status => $"bpm {Math.Min(status.Subject.HeartRateBpm + 10, 250)}"),
        new('-', "slower", status => $"bpm {Math.Max(status.Subject.HeartRateBpm - 10, 30)}"),
        new('[', "drain", status => $"battery {Math.Max((status.Firmware.BatteryPct ?? 0) - 5, 0)}", Words.HasBattery),
        new(']', "top up", status => $"battery {Math.Min((status.Firmware.BatteryPct ?? 0) + 5, 100)}", Words.HasBattery),
        new('s', "stall", _ => "stall 1s"),
        new('d', "disconnect", _ => "disconnect 2s"),
    ];

    public static IEnumerable<KeyBinding> For(DeviceModel model) => All.Where(binding => binding.AppliesTo?.Invoke(model) ?? true);

    private static bool HasEeg(DeviceModel model) => DeviceKind.Of(model).HasEeg;

    private static string PressSwitch(LiveStatus status) => status.Firmware.Mode == "off" ? "hold_switch 1.2s" : "hold_switch 2.2s";

    private static string Flip(string word, bool isOn) => $"{word} {(isOn ? "off" : "on")}";

    private static KeyBinding Toggle(char key, string word, Conditions which) =>
        new(key, word.Replace('_', ' '), status => Flip(word, status.Conditions.HasFlag(which)), Words.Senses(which));
}

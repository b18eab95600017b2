using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Selecting;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>The habits of programs that are alike for every LXSDF device.</summary>
internal static class LxsdfHabits
{
    public static IEnumerable<FieldTraits> Of(FieldTable table) =>
    [
        new(table.Parse("pc"), "pc"),
        new(table.Parse("device_id"), "device id"),
        new(table.Parse(LossCount.FieldName), "lost count?") { OwnForms = [Form.Increments] },
    ];

    /// <summary>No device flags two beats running, so a program that looks for the flag's rising edge is right too.</summary>
    public static RowFilter Beats(Field beat) => new("beat", "with a beat", rows =>
    [
        .. rows.Select((row, index) => row.For(beat)?.Value switch
        {
            1 when index > 0 && (rows[index - 1].IsDamage || rows[index - 1].For(beat)?.Value == 1) => null,
            var flag => (bool?)(flag == 1),
        }),
    ])
    {
        IsEvent = true,
    };
}

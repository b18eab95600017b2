using LxConformance.Conformance.Records;
using LxConformance.Conformance.Selecting;

namespace LxConformance.Conformance.Printing;

/// <summary>The closed lists of one device: how its fields may be printed, and to which packets a program may keep.</summary>
internal sealed record Habits(IReadOnlyList<FieldTraits> Traits, IReadOnlyList<RowFilter> Filters)
{
    public static Habits None { get; } = new([], []);

    public FieldTraits Of(Field field) => Traits.FirstOrDefault(traits => traits.Field == field) ?? new(field);
}

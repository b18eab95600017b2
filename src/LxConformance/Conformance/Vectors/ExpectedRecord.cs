using LxConformance.Conformance.Records;
using LxConformance.Conformance.Rules;

namespace LxConformance.Conformance.Vectors;

internal enum Presence
{
    Required,

    /// <summary>The record may be left out. With no expectations, this is a damaged packet, which may decode to anything.</summary>
    Optional,

    /// <summary>The program's selection leaves the packet out, so no record may stand for it. No stored vector has this.</summary>
    Unselected,
}

/// <summary>The record that one packet calls for. A field with no expectation is not judged.</summary>
/// <param name="Offset">Where the packet starts in the vector's bytes.</param>
/// <param name="Values">What is right for each judged field.</param>
/// <param name="Presence">Whether it may be left out.</param>
/// <param name="Rule">The rule to cite when it is missing. One weaker than MUST covers its values too.</param>
internal sealed record ExpectedRecord(int Offset, Expectation[] Values, Presence Presence = Presence.Required, Rule? Rule = null)
{
    /// <summary>The fields that the record must have, if it is printed.</summary>
    public FieldSet Due
    {
        get
        {
            FieldSet due = default;
            foreach (var value in Values)
            {
                if (!value.MayBeAbsent && value.Rule?.Level != RuleLevel.Info)
                {
                    due = due.With(value.Field.Index);
                }
            }

            return due;
        }
    }

    public bool IsDamage => Presence == Presence.Optional && Values.Length == 0;

    public static ExpectedRecord Anything(int offset) => new(offset, [], Presence.Optional);

    /// <summary>Whether leaving the record out breaks a rule of at least this level.</summary>
    public bool IsRequiredAt(RuleLevel level) => Presence == Presence.Required && (Rule?.Level ?? RuleLevel.Must) >= level;

    public Expectation? For(Field field)
    {
        foreach (var value in Values)
        {
            if (value.Field == field)
            {
                return value;
            }
        }

        return null;
    }
}

using System.Text;
using System.Text.Json;
using LxConformance.Foundation;

namespace LxConformance.Conformance.Records;

/// <summary>Reads a decoder's JSON Lines.</summary>
internal sealed class JsonRecords(FieldNames names, DecoderOutput output)
{
    private const int MostRemembered = 512;

    private readonly Dictionary<string, Member> members = [];
    private readonly Member start = new("", [], null, false);

    public void Read(ReadOnlySpan<byte> text)
    {
        var number = 0;
        foreach (var range in text.Split(text.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            number++;
            var line = text[range].Trim(" \t\r\x1a"u8);
            if (!line.IsEmpty && !TryReadLine(line, number) && !TryReadLine(WithoutNaN(line), number))
            {
                var problem = output.Records.Count == 0
                    ? "is neither a JSON object nor a CSV header with a known field"
                    : "is not a JSON object";
                output.NoteMalformed(number, problem, Encoding.UTF8.GetString(line[..Math.Min(line.Length, 400)]));
                return;
            }
        }
    }

    // Python's json module writes a missing number as NaN, which JSON does not have.
    private static byte[] WithoutNaN(ReadOnlySpan<byte> line) =>
        Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(line).Replace("NaN", "null", StringComparison.Ordinal));

    private static void ReadValue(ref Utf8JsonReader reader, Field field, DecodedRecord record)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.Number when field.Kind != FieldKind.Word:
                record.Set(field, field.Kind != FieldKind.Scaled && reader.TryGetInt32(out var whole) ? whole : reader.GetDouble());
                break;
            case JsonTokenType.True or JsonTokenType.False when field.Kind != FieldKind.Word:
                record.Set(field, reader.TokenType == JsonTokenType.True);
                break;
            case JsonTokenType.String:
                ValueText.Set(record, field, reader.GetString());
                break;
            case not JsonTokenType.Null:
                record.SetUnreadable(field, Printable.Excerpt(JsonElement.ParseValue(ref reader).GetRawText(), 40));
                break;
        }
    }

    private bool TryReadLine(ReadOnlySpan<byte> line, int number)
    {
        var record = new DecodedRecord(names.Table, number);
        var reader = new Utf8JsonReader(line);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                return false;
            }

            for (var member = start; reader.Read() && reader.TokenType == JsonTokenType.PropertyName;)
            {
                // Records repeat their names in one order, so the name that came next last time is tried first.
                if (member.Next is null || !reader.ValueSpan.SequenceEqual(member.Next.Utf8))
                {
                    member.Next = Find(reader.GetString()!);
                }

                member = member.Next;
                reader.Read();
                ReadMember(ref reader, member, record);
            }

            // Throws when anything follows the object.
            reader.Read();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return false;
        }

        output.Records.Add(record);
        return true;
    }

    private void ReadMember(ref Utf8JsonReader reader, Member member, DecodedRecord record)
    {
        if (member.HasMembers && reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
        {
            for (var index = 0; reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray); index++)
            {
                var key = $"{index}";
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    key = reader.GetString();
                    reader.Read();
                }

                ReadMember(ref reader, Find($"{member.Name}.{key}"), record);
            }
        }
        else if (member.Field is { } field)
        {
            ReadValue(ref reader, field, record);
        }
        else
        {
            reader.Skip();
        }
    }

    private Member Find(string name)
    {
        if (members.TryGetValue(name, out var known))
        {
            return known;
        }

        var member = new Member(name, Encoding.UTF8.GetBytes(name), names.Find(name), names.HasMembers(name));
        if (member is { Field: null, HasMembers: false })
        {
            output.NoteUnknown(name);
        }

        if (members.Count < MostRemembered)
        {
            members[name] = member;
        }

        return member;
    }

    private sealed record Member(string Name, byte[] Utf8, Field? Field, bool HasMembers)
    {
        public Member? Next { get; set; }
    }
}

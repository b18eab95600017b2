using LxConformance.Conformance.Printing;
using LxConformance.Conformance.Records;

namespace LxConformance.Conformance.Learning;

/// <summary>
/// Places a column whose every value is a field's, in a form of the closed list. Where its label says something else, it is read
/// as the label says, so that a run fails it.
/// </summary>
internal sealed class ExactPlacer(Suite suite, Evidence evidence)
{
    private const double LeastBits = 15;
    private const int MostWords = 4;

    private PrintedColumn Printed => evidence.Column;

    private Label Label => Printed.Label;

    public Placement? Place() => Printed.IsWords ? PlaceWords() : PlaceNumbers();

    private static double Bits(Field field, List<double> values) =>
        values.Where((value, index) => index > 0 && value != values[index - 1]).Count() * MatchScore.BitsOf(field);

    private Placement? PlaceNumbers()
    {
        var fitting = new List<(Column Column, int Count)>();
        foreach (var guesses in Guess.AllFor(Printed, suite).GroupBy(guess => guess.Field))
        {
            var field = guesses.Key;
            var pairs = evidence.Against(field);
            var guess = guesses.FirstOrDefault(guess => pairs.TrueForAll(pair => guess.Agrees(pair.Printed, pair.Sent)));
            if (guess is null && !Printed.IsPresence && pairs.Exists(pair => pair.Printed == -1))
            {
                pairs = pairs.FindAll(pair => pair.Printed != -1);
                guess = guesses.FirstOrDefault(guess =>
                    guess.Form == Form.Plain && pairs.TrueForAll(pair => guess.Agrees(pair.Printed, pair.Sent)));
            }

            if (guess is not null && pairs.Count > 0 && IsTelling(field, pairs))
            {
                var hasPlaceholder = guess.Form == Form.Plain && field.Sources.All(source => !source.Bytes.SequenceEqual(field.Bytes))
                    && evidence.Numbers.Contains(-1);
                fitting.Add((guess.Column with { MinusOneIsNone = hasPlaceholder }, pairs.Count));
            }
        }

        return fitting.Count == 0 ? null : AsLabelled(fitting.MaxBy(fit => (Label.Names(fit.Column.Field), fit.Count)).Column);
    }

    // A value that never changes fits too many columns, unless the label or the time of its coming speaks for it. It is the printed
    // values that must change, since rounding makes one of many.
    private bool IsTelling(Field field, List<Pair> pairs) =>
        Bits(field, pairs.ConvertAll(pair => pair.Printed)) >= LeastBits || Label.Names(field)
        || (field is { Slots.Length: > 0, Kind: FieldKind.Integer } && evidence.ArrivesWith(field, pairs[0].Sent) && pairs.Count > 2
            && evidence.Numbers.Distinct().Count() <= 2);

    private Placement? PlaceWords()
    {
        var fitting =
            from field in suite.Fields
            where field.Kind == FieldKind.Flag || suite.Habits.Of(field).Words.Count > 0
            let pairs = evidence.WordsAgainst(field)
            let meanings = pairs.Distinct().Take(MostWords + 1).ToList()
            where meanings.Count is > 0 and <= MostWords && meanings.DistinctBy(pair => pair.Word).Count() == meanings.Count
            where Bits(field, pairs.ConvertAll(pair => pair.Sent)) >= LeastBits || IsOneKnownWord(field, meanings)
            orderby Label.Names(field) descending, pairs.Count descending
            let words = meanings.OrderBy(pair => pair.Sent).ToDictionary()
            select new Column(Printed.Name, field) { Words = words, Place = Printed.Place ?? default };
        return fitting.FirstOrDefault() is { } column ? AsLabelled(column) : null;
    }

    private bool IsOneKnownWord(Field field, List<(string Word, double Sent)> meanings) =>
        Label.Names(field) && meanings.TrueForAll(pair => Label.ValueOf(pair.Word, suite.Habits.Of(field)) is not null);

    private Placement AsLabelled(Column column)
    {
        var field = column.Field;
        var named = Label.Named.Select(one => one.Field)
            .Where(other => (other.Kind == FieldKind.Flag) == (field.Kind == FieldKind.Flag)).ToList();
        var hinted = named.Count > 0 ? named : Label.Hinted;
        if (suite.Habits.Of(field).Twin is { } twin && hinted.Contains(twin) && !hinted.Contains(field))
        {
            return Mislabelled(column, twin);
        }

        if (named.Count > 0 && !named.Contains(field) && !Label.IsLoose)
        {
            return Mislabelled(column, named[0]);
        }

        if (column.Words.Count > 0)
        {
            return WithKnownWords(column);
        }

        return field.Kind == FieldKind.Flag ? WithPolarity(column) : WithUnit(column, named);
    }

    private Placement Mislabelled(Column column, Field meant)
    {
        var form = suite.Habits.Of(meant).Forms.FirstOrDefault(candidate => candidate.Name == column.Form.Name) ?? Form.Plain;
        var read = column.Words.Count > 0 ? column with { Field = meant } : new Guess(Printed, meant, form).Column;
        return new(Printed, read, $"it is labelled as {meant}, but holds {column.Field}");
    }

    private Placement WithKnownWords(Column column)
    {
        var traits = suite.Habits.Of(column.Field);
        var said = column.Words.Select(word => (word.Key, Sent: word.Value, Means: Label.ValueOf(word.Key, traits) ?? word.Value)).ToList();
        var words = said.ToDictionary(word => word.Key, word => word.Means);
        return said.Where(word => word.Means != word.Sent).ToList() is [var wrong, ..]
            ? new(Printed, column with { Words = words }, $"it says '{wrong.Key}' when {column.Field} is {column.Field.Show(wrong.Sent)}")
            : new(Printed, column);
    }

    private Placement WithPolarity(Column column)
    {
        var traits = suite.Habits.Of(column.Field);
        var isMasked = traits.OwnForms.Contains(column.Form);
        var isInverted = column.Form == Form.Inverted || column.Form == Form.Absent || (isMasked && traits.IsActiveLow);
        var saysInverted = Label.PolarityOf(column.Field) switch
        {
            Polarity.Unsaid when Printed.IsPresence => Label.ValueOf(Printed.Name, traits) is { } value ? value == 0 : isInverted,

            // With no label to go by, the bit as it is sent is as good as the contract's meaning.
            Polarity.Unsaid => isInverted && traits.IsActiveLow,
            var polarity => polarity == Polarity.Opposite,
        };
        if (isInverted == saysInverted)
        {
            return new(Printed, column);
        }

        var form = (Printed.IsPresence, saysInverted) switch
        {
            (true, true) => Form.Absent,
            (true, false) => Form.Present,
            (false, true) => Form.Inverted,
            _ => Form.Plain,
        };
        var advice = Label.Names(column.Field) || saysInverted ? "" : "; if its label means that, write 'as: inverted'";
        var remark = saysInverted
            ? $"its label says the opposite of {column.Field}, but its values do not"
            : $"it is {column.Field} inverted";
        return new(Printed, column with { Form = form }, remark + advice);
    }

    private Placement WithUnit(Column column, List<Field> named)
    {
        var labelled = Guess.AllFor(Printed, suite).FindAll(guess => named.Contains(guess.Field) && UnitOf(guess.Column) == Label.Unit);
        if (Label.Unit is null || labelled.Count == 0 || UnitOf(column) == Label.Unit)
        {
            return new(Printed, column);
        }

        var meant = labelled.Find(guess => Diagnosis.WrongFields.Root(guess.Field) == Diagnosis.WrongFields.Root(column.Field));
        return meant is null ? new(Printed, column) : new(Printed, meant.Column, "its values are not in the unit that its label gives");
    }

    private string? UnitOf(Column column) => column.Form == Form.Plain ? suite.Habits.Of(column.Field).Unit : column.Form.Unit;
}

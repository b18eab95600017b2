using System.Text;
using LxConformance.Recordings;
using LxConformance.Recordings.Text;

namespace LxConformance.Tests.Recordings;

public class SavedTableTests
{
    private const string Clean = "time,left,right\n0.000,1.5,-20\n0.004,1234.25,7\n0.008,-0.125,9\n";

    [TestCase(Clean)]
    [TestCase("time,left,right\r\n0.000,1.5,-20\r\n0.004,1234.25,7\r\n0.008,-0.125,9")]
    [TestCase("time,left,right\r0.000,1.5,-20\r0.004,1234.25,7\r0.008,-0.125,9\r")]
    [TestCase("time;left;right\n0,000;1,5;-20\n0,004;1.234,25;7\n0,008;-0,125;9\n")]
    [TestCase("time;left;right\n0.000;1,5;-20\n0.004;1 234,25;7\n0.008;-0,125;9\n")]
    [TestCase("sep=;\ntime;left;right\n0.000;1.5;-20\n0.004;1234.25;7\n0.008;-0.125;9\n")]
    [TestCase("time\tleft\tright\n0,000\t1,5\t-20\n0,004\t1234,25\t7\n0,008\t-0,125\t9\n")]
    [TestCase("time   left  right\n0.000    1.5  -20\n0.004 1234.25   7\n0.008 -0.125    9\n")]
    [TestCase("# time left right\n0.0e0 1.5e+00 -2e1\n4e-3 1.23425e3 7\n8e-3 -1.25e-1 9\n")]
    [TestCase("\"time\",\"left\",\"right\"\n\"0,000\",\"1,5\",\"-20\"\n\"0,004\",\"1234,25\",\"7\"\n\"0,008\",\"-0,125\",\"9\"\n")]
    [TestCase(" TIME , Left , RIGHT \n 0.000 , 1.5 , \u221220 \n0.004, \"1,234.25\", +7\n0.008, -.125, 9.0\n")]
    [TestCase("Subject 12; 5\" cap\nRate,250,\nExported,2024-01-01 09:00:00,\n\n" + Clean)]
    [TestCase(",,,,\n,time,left,,right,\n,0.000,1.5,,-20,\n,,,,\n\n,0.004,1234.25,,7,\n   \n,0.008,-0.125,,9,\n\n\n")]
    [TestCase("time,left,right\ns,uV,uV\n0.000,1.5,-20\n0.004,1234.25,7\n0.008,-0.125,9\n")]
    [TestCase("time,left,right\n,-,-\n0.000,1.5,-20\n0.004,1234.25,7\n0.008,-0.125,9\n")]
    [TestCase("time,left,right\n0.000,1.5,-20\n# paused\ntime,left,right\n0.004,1234.25,7\n0.008,-0.125,9\n")]
    [TestCase("Time (ms),left,right\n0,1.5,-20\n4,1234.25,7\n8,-0.125,9\n")]
    [TestCase("timestamp,left,right\n1704110400000,1.5,-20\n1704110400004,1234.25,7\n1704110400008,-0.125,9\n")]
    [TestCase(
        "time,left,right\n2024-01-01T21:00:00+09:00,1.5,-20\n2024-01-01 12:00:00.004,1234.25,7\n2024-01-01T12:00:00.008000000Z,-0.125,9\n")]
    [TestCase("time,left,right\n0:0:0:996,1.5,-20\n0:0:1:0,1234.25,7\n0:0:1:4,-0.125,9\n")]
    [TestCase("시간,left,right\n23:59:59.996,1.5,-20\n00:00:00.000,1234.25,7\n00:00:00.004,-0.125,9\n")]
    [TestCase("When,left,right\n2024-01-01T12:00:00.000Z,1.5,-20\n2024-01-01T12:00:00.004Z,1234.25,7\n2024-01-01T12:00:00.008Z,-0.125,9\n")]
    public void Open_AnotherWayToSaveIt_GivesTheCleanResult(string text) => ShouldBeClean(Sample.Read(text));

    [TestCase(65001, true)]
    [TestCase(1200, true)]
    [TestCase(1200, false)]
    [TestCase(1201, true)]
    [TestCase(1201, false)]
    [TestCase(12000, true)]
    [TestCase(949, false)]
    public void Open_AnyEncoding_GivesTheCleanResultAndKeepsKorean(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] Saved(string text) => [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)];

        ShouldBeClean(Sample.Read(Saved($"뇌파 측정\n{Clean}")));
        using var json = Sample.Read(Saved("""{"time": [0, 0.004], "왼쪽": [1, 2]}"""));
        json.Channels.Single().Name.Should().Be("왼쪽");
    }

    [TestCase("time,a\n0,1\n0.1,oops\n0.2,3\n", "in:3: 'oops' in column 'a' is not a number")]
    [TestCase("time,a\n0,oops\n0.1,2\n0.2,3\n", "in:2: column 'a' has a word here*")]
    [TestCase("time,ch1\n0,(1)\n0.1,(2)\n", "in:2: '(1)' in column 'ch1' is not a number")]
    [TestCase("time,a\n0,1\n#REF!,2\n0.2,3\n", "in:3: '#REF!' in column 'time' is not a time*")]
    [TestCase("time,a\n0,1\n#####,2\n0.2,3\n", "in:3: '#####' in column 'time' is not a time*")]
    [TestCase("time_ms\ta\n0\t1,234\n4\t5\n", "in:2: '1,234' is ambiguous*")]
    [TestCase("time_ms;a\n0;5\n4;1.234\n", "in:3: '1.234' is ambiguous*")]
    [TestCase("time;a\n0;0,5\n0,1;0.5\n", "in:3: '0.5'*other rows mark decimals with ','")]
    [TestCase("time,a,b\n0,1,2\n0.1,1,2\n0.2,1,2\n0.3,1,5,2\n", "in:5: the row has 4 cells*")]
    [TestCase("time,a\n01/02/2024 10:00:00,1\n01/02/2024 10:00:01,2\n", "in:2: '01/02/2024 10:00:00'*ISO 8601*")]
    [TestCase("time,a\n0,1\n4,2\n8,3\n", "*could be seconds, milliseconds or a count*--input-rate")]
    [TestCase("time,a\n5.5,1\n5.5,2\n5.5,3\n", "*do not advance*")]
    [TestCase("a,b\n1,2\n3,4\n", "*neither timestamps nor a sampling rate*--input-rate*")]
    [TestCase("time,a\n", "in: it holds no samples")]
    [TestCase("", "in: it is empty")]
    [TestCase("PK\u0003\u0004\0\0\0", "*workbook*")]
    public void Open_AmbiguousOrDamaged_NamesTheCause(string text, string message) => Sample.Refusal(text).Should().Match(message);

    [TestCase("ppg\n1,5\n2,25\n3\n")]
    [TestCase("1.5\n2.25\n3\n")]
    public void Open_OneColumn_IsOneChannel(string text)
    {
        using var recording = Sample.Read(text, new() { Rate = 100 });

        recording.Channels.Single().Samples.ToArray().Should().Equal(1.5, 2.25, 3);
    }

    [Test]
    public void Open_MissingValues_AreHeldAnnouncedAndWrittenBackAsMissing()
    {
        const string Text = "timestamp,a,state\n0.000,,sitting\n0.004,2,sitting\n0.008,,\"up, then down\"\n0.012,4,\n";

        using var recording = Sample.Read(Text);

        recording.Channel("a").Samples.ToArray().Should().Equal(2, 2, 2, 4);
        recording.Warnings.Should().ContainSingle().Which.Should().Match("*'a' has no value in 2 of 4 rows*");
        foreach (var format in new[] { "csv", "json", "mat" })
        {
            using var copy = Sample.Read(Sample.Write(recording, Sample.As(format)));
            Sample.Text(copy, Sample.As("csv")).Should().Be(Text, format);
        }
    }

    [Test]
    public void Open_ColumnsOfMarkersAndOfFreeText_KeepsTheMarkersAndAnnouncesTheRest()
    {
        var rows = Enumerable.Range(0, 1100).Select(i =>
            $"2024-01-01,0:0:{i / 100}:{i % 100 * 10},{i},{(i is 100 or 200 ? "blink" : "")},id-{i}\n");

        using var recording = Sample.Read($"date,time,a,mark,note\n{string.Concat(rows)}");
        using var edf = Sample.Read(Sample.Write(recording, Sample.As("edf")));

        recording.Warnings.Should().ContainSingle().Which.Should().Match("column 'note'*left out");
        edf.Annotations.Should().Equal(new(0, 0, "date: 2024-01-01"), new(1, 0, "mark: blink"), new Annotation(2, 0, "mark: blink"));
    }

    [Test]
    public void Open_RateGivenOverFaultyTimestamps_ReplacesThemAndSaysSo()
    {
        using var recording = Sample.Read("time,a\n5.0,1\n5.1,2\n4.2,3\n5.3,4\n", new() { Rate = 4 });

        recording.Times.ToArray().Should().Equal(5, 5.25, 5.5, 5.75);
        recording.Warnings.Should().ContainMatch("*backwards*").And.ContainMatch("*replaced*");
    }

    [Test]
    public void Open_LastRowCutShort_Warns()
    {
        using var recording = Sample.Read(Clean + "0.012,3");

        recording.Warnings.Should().ContainMatch("line 5*cut short*");
    }

    [Test]
    public void Open_ChosenChannelsTimeColumnAndUnit_AreUsed()
    {
        using var recording = Sample.Read(
            "tick,a,b,c (uV)\n0.0,1,2,3\n0.5,4,5,6\n", new() { TimeColumn = "Tick", Channels = ["3", "A"], Unit = "mV" });

        recording.Rate.Should().Be(2);
        recording.In("uV").Channels.Select(channel => (channel.Name, channel.Samples[1])).Should().Equal(("c", 6), ("a", 4000));
    }

    [Test]
    public void Next_CommentsAndBlankRows_KeepsLineNumbers()
    {
        using var table = TableReader.Open(new MemoryStream("; Sample rate: 25 MHz\nTime(s), SDA\n\n0.5, true\n"u8.ToArray()), "in");

        table.Next().Should().BeTrue();

        (table.Line, table.Time(table.Find("t", "time")), table.Number(table.Find("sda"))).Should().Be((4L, 0.5, 1.0));
        table.Preamble.Should().Equal("; Sample rate: 25 MHz");
    }

    private static void ShouldBeClean(Recording recording)
    {
        using (recording)
        {
            recording.Rate.Should().Be(250);
            recording.Warnings.Should().BeEmpty();
            recording.Channels.Should().HaveCount(2);
            recording.Channel("left").Samples.ToArray().Should().Equal(1.5, 1234.25, -0.125);
            recording.Channel("right").Samples.ToArray().Should().Equal(-20, 7, 9);
        }
    }
}

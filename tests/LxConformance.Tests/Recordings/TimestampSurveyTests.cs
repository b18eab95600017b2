using LxConformance.Recordings;
using LxConformance.Recordings.Import;

namespace LxConformance.Tests.Recordings;

public class TimestampSurveyTests
{
    [TestCase(250, 3)]
    [TestCase(256, 3)]
    [TestCase(30, 6)]
    [TestCase(250.4, 3)]
    [TestCase(173.61, 6)]
    [TestCase(0.5, 0)]
    public void Rate_EvenTimesRoundedToFewDecimals_IsExactAndUnremarked(double rate, int decimals)
    {
        var survey =
            new TimestampSurvey(Samples.Computed(20_000, index => Math.Round(Sample.Start + 0.75 + index / rate, decimals)));

        survey.Rate.Should().Be(rate);
        survey.Warnings(rate).Should().BeEmpty();
    }

    [Test]
    public void Rate_BurstsWithALongPauseAndAWildTime_IsTheDevicesAndAllIsReported()
    {
        var survey = new TimestampSurvey(
            Samples.Computed(9000, index => index == 100 ? -1.7e9 : (index - index % 7) / 254.8 + (index >= 4500 ? 30 : 0)));

        survey.Rate.Should().Be(256);
        survey.Warnings(256).Should().ContainMatch("*uneven*").And.ContainMatch("*backwards once*sample 101*")
            .And.ContainMatch("*forwards 2 times*");
    }

    [Test]
    public void Rate_WholeSeconds_IsTheAverage() =>
        new TimestampSurvey(Samples.Computed(30_000, index => index / 250)).Rate.Should().Be(250);

    [Test]
    public void Gaps_OneLostSample_IsFoundAndBecomesAnAnnotationInEdf()
    {
        using var recording = Sample.Read(
            "time,ch1\n" + string.Concat(Enumerable.Range(0, 251).Where(i => i != 100).Select(i => $"{i * 0.004:F3},{i}\n")));
        using var edf = Sample.Read(Sample.Write(recording, Sample.As("edf"), out var warnings));

        recording.Warnings.Should().ContainSingle().Which.Should().Match("*forwards once, by 0.008 s, at sample 101*");
        warnings.Should().ContainMatch("*no timestamps*");
        edf.Annotations.Should().Equal(new Annotation(0.4, 0, "timestamp gap"));
    }
}

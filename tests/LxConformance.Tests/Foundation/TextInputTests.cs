using System.Text;
using LxConformance.Foundation;

namespace LxConformance.Tests.Foundation;

public class TextInputTests
{
    [TestCase("61 2c 31", "a,1")]
    [TestCase("ef bb bf 61", "a")]
    [TestCase("ff fe 61 00 0d 00", "a\r")]
    [TestCase("fe ff 00 61", "a")]
    [TestCase("ff fe 00 00 61 00 00 00", "a")]
    [TestCase("61 00 31 00", "a1")]
    [TestCase("cc b1 61 00 31 00", "뇌a1")]
    [TestCase("00 61 00 31", "a1")]
    [TestCase("eb 87 8c 2c", "뇌,")]
    [TestCase("b3 fa c6 c4 2c", "뇌파,")]
    [TestCase("28 b5 56 29", "(µV)")]
    [TestCase("e9 2c 31", "é,1")]
    [TestCase("", "")]
    public void EveryWayToRead_AnyEncoding_GivesTheText(string hex, string text)
    {
        var bytes = Convert.FromHexString(hex.Replace(" ", ""));
        using var reader = TextInput.Open(new MemoryStream(bytes));
        using var utf8 = new MemoryStream();
        TextInput.OpenAsUtf8(new MemoryStream(bytes)).CopyTo(utf8);

        new[] { TextInput.Decode(bytes), reader.ReadToEnd(), Encoding.UTF8.GetString(utf8.ToArray()) }.Should().AllBe(text);
    }

    [Test]
    public void DecodeTail_CutAtAnyByte_LosesOnlyTheCutCharacter([Values(949, 65001)] int codePage)
    {
        const string Text = "뇌파오류: 포트 COM3을 열 수 없습니다\r\n액세스가 거부되었습니다";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        var bytes = encoding.GetBytes(Text);

        for (var cut = 0; cut < bytes.Length / 2; cut++)
        {
            var firstWhole = Enumerable.Range(0, Text.Length).First(letters => encoding.GetByteCount(Text[..letters]) >= cut);

            TextInput.DecodeTail(bytes.AsSpan(cut), isCut: true).Should().Be(Text[firstWhole..]);
        }
    }

    [TestCase("b3 fa c6 c4 0a eb 87 8c ed 8c 8c 0a", "뇌파\n뇌파\n")]
    [TestCase("b3 fa c6 c4", "뇌파")]
    [TestCase("61 00 31 00", "a1")]
    [TestCase("b5 56", "µV")]
    [TestCase("", "")]
    public void DecodeTail_ThatIsWhole_GivesEachLinesText(string hex, string text) =>
        TextInput.DecodeTail(Convert.FromHexString(hex.Replace(" ", "")), isCut: false).Should().Be(text);

    [Test]
    public void Open_CharacterAcrossTheEndOfWhatIsExamined_IsStillUtf8()
    {
        var text = new string('a', 65_535) + "뇌파";

        using var reader = TextInput.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)));

        reader.ReadToEnd().Should().Be(text);
    }
}

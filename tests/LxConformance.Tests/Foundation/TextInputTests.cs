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
    public void Open_CharacterAcrossTheEndOfWhatIsExamined_IsStillUtf8()
    {
        var text = new string('a', 65_535) + "뇌파";

        using var reader = TextInput.Open(new MemoryStream(Encoding.UTF8.GetBytes(text)));

        reader.ReadToEnd().Should().Be(text);
    }
}

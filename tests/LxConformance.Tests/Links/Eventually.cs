namespace LxConformance.Tests.Links;

internal static class Eventually
{
    /// <summary>Waits for something that another thread or process does. The limit only guards against a hang.</summary>
    public static void True(Func<bool> condition)
    {
        for (var limit = DateTime.UtcNow.AddMinutes(2); !condition(); Thread.Sleep(2))
        {
            Assert.That(DateTime.UtcNow, Is.LessThan(limit), "it never happened");
        }
    }
}

namespace LxConformance.Foundation;

/// <summary>A file, setting or argument cannot be used. The message names the cause, for the person who gave it.</summary>
public sealed class InvalidInputException : Exception
{
    internal InvalidInputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>Puts the place first, in the <c>file:line:</c> form that editors follow.</summary>
    internal static InvalidInputException At(string source, long line, string message) => new($"{source}:{line}: {message}");
}

namespace LxConformance.Foundation;

/// <summary>Steps that undo others, taken in the reverse order. Each is taken even if one before it fails.</summary>
internal sealed class CleanUps : IDisposable
{
    private readonly Stack<Action> steps = [];

    public void Add(Action step) => steps.Push(step);

    public T Own<T>(T resource)
        where T : IDisposable
    {
        steps.Push(resource.Dispose);
        return resource;
    }

    public void Dispose()
    {
        if (steps.TryPop(out var step))
        {
            using (this)
            {
                step();
            }
        }
    }
}

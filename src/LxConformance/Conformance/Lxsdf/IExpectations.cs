using LxConformance.Conformance.Vectors;

namespace LxConformance.Conformance.Lxsdf;

/// <summary>Follows a device's messages, and says what a decoder that received them can know. It never sees a byte.</summary>
internal interface IExpectations<TMessage>
{
    /// <summary>The record for the next message that arrives.</summary>
    ExpectedRecord Receive(in TMessage message, int offset);

    /// <summary>The next message was lost whole.</summary>
    void Lose(in TMessage message);

    /// <summary>The decoder may not have taken the message just received, so what it fed is no longer judged.</summary>
    void Doubt(in TMessage message);

    /// <summary>Damage may have fed anything.</summary>
    void Forget();
}

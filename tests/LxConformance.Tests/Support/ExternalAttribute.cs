namespace LxConformance.Tests.Support;

/// <summary>Marks tests that need outside programs or <c>../shared</c>. They fail, and never skip, when those are missing.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class ExternalAttribute : CategoryAttribute;

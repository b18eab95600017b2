using LxConformance.Conformance;
using LxConformance.Conformance.Records;
using LxConformance.Conformance.Running;
using LxConformance.Conformance.Vectors;
using LxConformance.Foundation;
using NUnit.Framework;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;
using NUnit.Framework.Internal.Builders;

namespace LxConformance.NUnit;

/// <summary>Runs a test method once for each golden vector of a device, passing it a <see cref="ConformanceCase"/>.</summary>
/// <param name="device">A device as lxconf names it, such as <c>fx2</c> or <c>ubpulse</c>.</param>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class ConformanceVectorsAttribute(string device) : NUnitAttribute, ITestBuilder, IImplyFixture
{
    /// <summary>The device.</summary>
    public string Device => device;

    /// <summary>The fields to judge, separated by commas; all by default.</summary>
    public string? Fields { get; set; }

    /// <summary>The decoder's own field names, as <c>theirs=ours</c> pairs separated by commas.</summary>
    public string? Map { get; set; }

    /// <summary>Patterns of the vector IDs to run, separated by commas.</summary>
    public string? Only { get; set; }

    /// <summary>Patterns of the vector IDs to leave out, separated by commas.</summary>
    public string? Skip { get; set; }

    /// <summary>A folder of your own vectors, relative to the test assembly.</summary>
    public string? Vectors { get; set; }

    /// <summary>Fail on a broken SHOULD too.</summary>
    public bool Strict { get; set; }

    IEnumerable<TestMethod> ITestBuilder.BuildFrom(IMethodInfo method, Test? suite)
    {
        var builder = new NUnitTestCaseBuilder();
        try
        {
            return [.. Cases().Select(vector => builder.BuildTestMethod(method, suite, Described(vector)))];
        }
        catch (InvalidInputException error)
        {
            var invalid = builder.BuildTestMethod(method, suite, new([null]));
            invalid.MakeInvalid(error.Message);
            return [invalid];
        }
    }

    private static TestCaseParameters Described(ConformanceCase vector)
    {
        var parameters = new TestCaseParameters([vector]);
        parameters.Properties.Set(PropertyNames.Description, vector.Purpose);
        return parameters;
    }

    private static string[]? Split(string? list) =>
        list?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private IEnumerable<ConformanceCase> Cases()
    {
        var settings = new RunSettings
        {
            Target = Target.Parse(device),
            Fields = Split(Fields),
            Map = Split(Map)?.Select(FieldNames.ParsePair).ToList(),
            Strict = Strict,
        };
        var all = settings.Target.Vectors(Vectors is null ? [] : [Path.Combine(AppContext.BaseDirectory, Vectors)]);
        return new VectorFilter(Split(Only) ?? [], Split(Skip) ?? []).Apply(all)
            .Select(vector => new ConformanceCase(settings, all, vector));
    }
}

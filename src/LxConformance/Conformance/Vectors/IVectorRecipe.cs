namespace LxConformance.Conformance.Vectors;

/// <summary>The makings of a vector, which can be simplified and still give true expectations.</summary>
internal interface IVectorRecipe
{
    Vector Build();

    /// <summary>Strictly simpler recipes, the boldest cuts first.</summary>
    IEnumerable<IVectorRecipe> Simpler();
}

namespace Hazardry.Files;

/// <summary>A sign written with a time.</summary>
internal enum CensoringSign
{
    None,

    /// <summary>As in 120+ or &gt;120.</summary>
    Above,

    /// <summary>As in &lt;5.</summary>
    Below,
}

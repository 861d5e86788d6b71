namespace Layline.Sea;

/// <summary>What a passage does when it outlasts the wind.</summary>
public enum AfterForecast
{
    /// <summary>It goes on in the last step.</summary>
    Hold,

    /// <summary>The forecast begins again.</summary>
    Repeat,

    /// <summary>There is no plan.</summary>
    Stop,
}

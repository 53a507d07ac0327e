//! The members that are declared `by hand`, and the types that only declarations have. Each either has another form
//! than in the crate, or checks for something on which the crate would panic.

use crate::{Error, Result};
use autosar_data::{AutosarDataError, Element, ElementName};
use autosar_data_abstraction::communication::*;
use autosar_data_abstraction::datatype::*;
use autosar_data_abstraction::ecu_configuration::EcucInstanceReferenceValue;
use autosar_data_abstraction::software_component::{
    AbstractSwComponentType, CompositionSwComponentType, SwComponentPrototype,
};
use autosar_data_abstraction::{
    AbstractionElement, ArPackage, AutosarModelAbstraction, ByteOrder, EcuInstance, SwcToEcuMapping, System,
    SystemMapping,
};
use autosar_data_specification::{CharacterDataSpec, ElementType};

/// Gives a type further methods.
macro_rules! extend {
    ($Trait:ident for $($Type:ty),+ { $($body:tt)* }) => {
        extend!(@declare $Trait $($body)*);
        extend!(@implement $Trait [$($Type),+] { $($body)* });
    };
    (@declare $Trait:ident $($(#[$_note:meta])* fn $name:ident $parameters:tt -> $Result:ty $_body:block)*) => {
        pub trait $Trait {
            $(fn $name $parameters -> $Result;)*
        }
    };
    (@implement $Trait:ident [$($Type:ty),+] $body:tt) => { $(impl $Trait for $Type $body)+ };
}

pub struct Root(Element);

impl TryFrom<Element> for Root {
    type Error = Error;

    fn try_from(element: Element) -> Result<Self> {
        Ok(Self(element))
    }
}

impl Root {
    pub fn element(&self) -> &Element {
        &self.0
    }

    fn model(&self) -> Result<AutosarModelAbstraction> {
        Ok(AutosarModelAbstraction::new(self.0.model()?))
    }

    pub fn packages(&self) -> impl Iterator<Item = ArPackage> + use<> {
        self.model().into_iter().flat_map(|model| model.packages())
    }

    pub fn get_or_create_package(&self, path: &str) -> Result<ArPackage> {
        // Each package takes two of the 1,000 levels that a file may have.
        if path.matches('/').count() > 480 {
            return Err(Error::InvalidPath("it has more than 480 parts".into()));
        }
        self.model()?.get_or_create_package(path)
    }

    pub fn find_system(&self) -> Option<System> {
        self.model().ok()?.find_system()
    }
}

extend!(Constants for ArPackage {
    /// The crate panics on a name that is taken or not valid.
    fn create_constant_specification_by_hand(&self, name: &str, value: ValueSpecification) -> Result<ConstantSpecification> {
        let list = self.element().get_or_create_sub_element(ElementName::Elements)?;
        let constant = ConstantSpecification::try_from(list.create_named_sub_element(ElementName::ConstantSpecification, name)?)?;
        constant.set_value_specification(value).map(|()| constant)
    }
});

extend!(Settings for FlexrayCluster {
    fn set_settings_by_hand(&self, settings: &FlexrayClusterSettings) -> Result<()> {
        self.update_settings(settings);
        Ok(())
    }
});

extend!(TransformerClass for TransformationTechnology {
    fn transformer_class_by_hand(&self) -> Option<String> {
        self.transformer_class().map(|class| class.to_string())
    }
});

/// The crate keeps a byte of memory for each byte of a PDU while it checks for overlaps.
const LONGEST_PDU: u32 = 1 << 24;

extend!(Signals for ISignalIPdu, NmPdu {
    fn map_signal_by_hand(
        &self, signal: &ISignal, start: u32, order: ByteOrder, update_bit: Option<u32>, transfer: TransferProperty,
    ) -> Result<ISignalToIPduMapping> {
        // On a 32-bit target, the crate would check the low bits of such a length alone.
        if self.length() > Some(LONGEST_PDU) || signal.length() > Some(8 * u64::from(LONGEST_PDU)) {
            return Err(Error::InvalidParameter(format!("A PDU or signal of more than {LONGEST_PDU} bytes cannot be mapped")));
        }
        self.map_signal(signal, start, order, update_bit, transfer)
    }
});

/// A name that was loaded with a warning gives a path that the engine refuses to write.
fn check_referable(target: &Element) -> Result<()> {
    use ElementName::{ArPackage, ArPackages, PackageRef, ReferenceBase, ReferenceBases};
    let reference = [ArPackages, ArPackage, ReferenceBases, ReferenceBase, PackageRef]
        .into_iter()
        .try_fold(ElementType::ROOT, |parent, name| Some(parent.find_sub_element(name, u32::MAX)?.0));
    match reference.and_then(|reference| reference.chardata_spec()) {
        Some(CharacterDataSpec::Pattern { check_fn, .. }) if !check_fn(target.path()?.as_bytes()) => {
            Err(Error::InvalidPath(target.path()?))
        }
        _ => Ok(()),
    }
}

#[derive(Debug)]
pub struct DiscoveryConfig {
    pub multicast_rx_socket: SocketAddress,
    pub multicast_rx_pdu: GeneralPurposePdu,
    pub remote_socket: SocketAddress,
    pub prefer_static_socket_connections: bool,
    pub ipdu_identifier_set: Option<SocketConnectionIpduIdentifierSet>,
    pub name_prefix: Option<String>,
}

extend!(Sockets for EthernetPhysicalChannel {
    /// The crate panics if it cannot refer to the ECU's connector.
    fn create_socket_address_by_hand(
        &self, name: &str, endpoint: &NetworkEndpoint, protocol: &TpConfig, kind: SocketAddressType,
    ) -> Result<SocketAddress> {
        if let SocketAddressType::Unicast(Some(ecu)) = &kind && let Some(connector) = self.ecu_connector(ecu) {
            check_referable(connector.element())?;
        }
        self.create_socket_address(name, endpoint, protocol, kind)
    }

    /// The crate panics if the identifiers that it makes cannot find their way back to this channel.
    fn configure_service_discovery_for_ecu_by_hand(
        &self, ecu: &EcuInstance, socket: &SocketAddress, rx: &GeneralPurposePdu, tx: &GeneralPurposePdu, common: &DiscoveryConfig,
    ) -> Result<()> {
        if let Some(set) = &common.ipdu_identifier_set {
            let model = set.element().model()?;
            if model.get_element_by_path(&self.element().path()?).as_ref() != Some(self.element()) {
                return Err(AutosarDataError::InvalidReference.into());
            }
        }
        let common = CommonServiceDiscoveryConfig {
            multicast_rx_socket: &common.multicast_rx_socket,
            multicast_rx_pdu: &common.multicast_rx_pdu,
            remote_socket: &common.remote_socket,
            prefer_static_socket_connections: common.prefer_static_socket_connections,
            ipdu_identifier_set: common.ipdu_identifier_set.as_ref(),
            name_prefix: common.name_prefix.as_deref(),
        };
        self.configure_service_discovery_for_ecu(ecu, socket, rx, tx, &common)
    }
});

pub enum MinorVersion {
    Number(u32),
    Text(String),
}

extend!(Version for ConsumedServiceInstance {
    fn minor_version_by_hand(&self) -> Option<String> {
        self.minor_version()
    }

    fn set_minor_version_by_hand(&self, version: MinorVersion) -> Result<()> {
        match version {
            MinorVersion::Number(number) => self.set_minor_version(&number.to_string()),
            MinorVersion::Text(text) => self.set_minor_version(&text),
        }
    }
});

#[derive(Debug)]
pub struct CompuScaleRationalCoefficients {
    pub numerator: Vec<f64>,
    pub denominator: Vec<f64>,
}

pub enum ScaleContent {
    Text(String),
    Number(f64),
    Formula(CompuScaleRationalCoefficients),
}

extend!(Scale for CompuScale {
    fn content_by_hand(&self) -> Option<ScaleContent> {
        Some(match self.content()? {
            CompuScaleContent::TextConstant(text) => ScaleContent::Text(text),
            CompuScaleContent::NumericConstant(number) => ScaleContent::Number(number),
            CompuScaleContent::RationalCoeffs { numerator, denominator } => {
                ScaleContent::Formula(CompuScaleRationalCoefficients { numerator, denominator })
            }
        })
    }

    fn set_content_by_hand(&self, content: ScaleContent) -> Result<()> {
        self.set_content(match content {
            ScaleContent::Text(text) => CompuScaleContent::TextConstant(text),
            ScaleContent::Number(number) => CompuScaleContent::NumericConstant(number),
            ScaleContent::Formula(CompuScaleRationalCoefficients { numerator, denominator }) => {
                CompuScaleContent::RationalCoeffs { numerator, denominator }
            }
        })
    }
});

extend!(Method for CompuMethod {
    /// The crate panics on a linear formula that lacks one of its three coefficients.
    fn content_by_hand(&self) -> Option<CompuMethodContent> {
        use CompuMethodCategory::{Linear, ScaleLinear, ScaleLinearAndTextTable};
        let is_short = |scale: CompuScale| {
            matches!(scale.content(), Some(CompuScaleContent::RationalCoeffs { numerator, denominator })
                if numerator.len() < 2 || denominator.is_empty())
        };
        let is_linear = matches!(self.category()?, Linear | ScaleLinear | ScaleLinearAndTextTable);
        let scales = self.element().elements_dfs().filter_map(|(_, element)| CompuScale::try_from(element).ok());
        if is_linear && { scales }.any(is_short) { None } else { self.content().or_else(|| two_way_content(self)) }
    }
});

/// The crate gives nothing for a formula that comes with its inverse. This is the direction from internal to physical.
fn two_way_content(method: &CompuMethod) -> Option<CompuMethodContent> {
    method.element().get_sub_element(ElementName::CompuPhysToInternal)?;
    let (direction, scale) = (CompuScaleDirection::IntToPhys, method.int_to_phys_compu_scales().next()?);
    let CompuScaleContent::RationalCoeffs { numerator, denominator } = scale.content()? else { return None };
    let (lower_limit, upper_limit) = (scale.lower_limit(), scale.upper_limit());
    match method.category()? {
        CompuMethodCategory::Linear => {
            let (offset, factor, divisor) = (*numerator.first()?, *numerator.get(1)?, *denominator.first()?);
            let content = CompuMethodLinearContent { direction, offset, factor, divisor, lower_limit, upper_limit };
            Some(CompuMethodContent::Linear(content))
        }
        CompuMethodCategory::Rational => {
            let (lower_limit, upper_limit) = (lower_limit?, upper_limit?);
            let content = CompuMethodRationalContent { direction, denominator, numerator, lower_limit, upper_limit };
            Some(CompuMethodContent::Rational(content))
        }
        _ => None,
    }
}

extend!(Target for EcucInstanceReferenceValue {
    fn target_by_hand(&self) -> Option<(Vec<Element>, Element)> {
        self.target()
    }

    fn set_target_by_hand(&self, target: (Vec<Element>, Element)) -> Result<()> {
        self.set_target(&target.0.iter().collect::<Vec<_>>(), &target.1)
    }
});

/// Whether the way up from a composition, through those that use it, comes back to one of `below`.
fn is_inside_itself(
    composition: CompositionSwComponentType,
    below: &mut Vec<Element>,
    cleared: &mut Vec<Element>,
) -> bool {
    let element = composition.element();
    if cleared.contains(element) {
        return false;
    }
    if below.contains(element) {
        return true;
    }
    below.push(element.clone());
    let found = composition.parent_compositions().into_iter().any(|parent| is_inside_itself(parent, below, cleared));
    cleared.extend(below.pop());
    found
}

extend!(Placement for SystemMapping {
    /// The crate would follow a composition that contains itself until the memory is full.
    fn map_swc_to_ecu_by_hand(&self, name: &str, component: &SwComponentPrototype, ecu: &EcuInstance) -> Result<SwcToEcuMapping> {
        if let Ok(parent) = component.parent_composition() && is_inside_itself(parent, &mut Vec::new(), &mut Vec::new()) {
            return Err(Error::InvalidParameter("A composition around the component contains itself".into()));
        }
        self.map_swc_to_ecu(name, component, ecu)
    }
});
